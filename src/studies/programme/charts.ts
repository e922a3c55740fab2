export type ProgrammeChart = never;
