export type RelationsChart = never;
