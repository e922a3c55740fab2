/** What is chosen for the questions about relations. Every field is optional, and is stored in workbooks. */
export type RelationsChoices = object;
