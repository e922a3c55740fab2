import type { RelationsChart } from "../../studies/relations/charts";
import type { Plotters } from "./plotter";

export const RELATIONS_PLOTS: Plotters<RelationsChart> = {};
