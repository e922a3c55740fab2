/** What is chosen for trends, exposures and plans. It is stored in workbooks, so a new field is optional. */
export interface RegulatoryChoices {
  plan: { n?: number; mean?: number; cv?: number; limit?: number; difference?: number };
}
