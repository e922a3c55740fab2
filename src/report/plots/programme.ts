import type { ProgrammeChart } from "../../studies/programme/charts";
import type { Plotters } from "./plotter";

export const PROGRAMME_PLOTS: Plotters<ProgrammeChart> = {};
