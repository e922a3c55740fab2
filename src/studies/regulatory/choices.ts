/** What is chosen for trends, exposures and plans. It is stored in workbooks, so a new field is optional. */
export interface RegulatoryChoices {
  plan: { n?: number; mean?: number; cv?: number; limit?: number; difference?: number };
  /** "month" or "quarter" of the date, or the column that names each result's season. */
  seasons?: string | number;
  /** The dataset and filters from whose results the plan started. */
  planFrom?: string;
}
