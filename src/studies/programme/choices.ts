/** What is chosen for the questions about a whole table. Every field is optional, and is stored in workbooks. */
export type ProgrammeChoices = object;
