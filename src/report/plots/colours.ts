/** For a report, which is on white whatever the pane's theme. */
export const ON_PAPER = { data: "#0f6cbd", fitted: "#bc4b09" };
