import * as Plot from "@observablehq/plot";
import type { Chart } from "../../studies/charts/chart";
import type { Look, Plotter, Plotters } from "./plotter";
import { PROGRAMME_PLOTS } from "./programme";
import { REGULATORY_PLOTS } from "./regulatory";
import { RELATIONS_PLOTS } from "./relations";
import { SAMPLE_PLOTS } from "./samples";

const PLOTS: Plotters<Chart> = { ...SAMPLE_PLOTS, ...PROGRAMME_PLOTS, ...REGULATORY_PLOTS, ...RELATIONS_PLOTS };

function plotterOf(chart: Chart): Plotter<Chart> {
  return PLOTS[chart.kind] as Plotter<Chart>;
}

export function captionOf(chart: Chart): string[] {
  return plotterOf(chart).caption(chart);
}

export function draw(chart: Chart, look: Look): SVGSVGElement {
  const frame = {
    width: look.width,
    height: Math.round(0.62 * look.width),
    marginLeft: 48,
    marginRight: 16,
    marginTop: 24,
    marginBottom: 38,
  };
  const svg = Plot.plot({
    ...frame,
    style: { fontFamily: "inherit", fontSize: "11px" },
    ...plotterOf(chart).options(chart, look),
  }) as SVGSVGElement;
  svg.setAttribute("aria-hidden", "true");
  return svg;
}
