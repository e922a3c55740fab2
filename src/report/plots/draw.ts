import * as Plot from "@observablehq/plot";
import { type Chart, extentOf } from "../../studies/charts/chart";
import type { Look, Plotter, Plotters } from "./plotter";
import { PROGRAMME_PLOTS } from "./programme";
import { REGULATORY_PLOTS } from "./regulatory";
import { RELATIONS_PLOTS } from "./relations";
import { SAMPLE_PLOTS } from "./samples";
import { FONT_SIZE, textWidth } from "./text";

const PLOTS: Plotters<Chart> = { ...SAMPLE_PLOTS, ...PROGRAMME_PLOTS, ...REGULATORY_PLOTS, ...RELATIONS_PLOTS };

const TALLEST = 290;
const MOST_LOG_TICKS = 6;

/** In pixels: the room that a tick along the bottom takes, and the least between two labels. */
const TICK_ROOM = 34;
const LABEL_GAP = 6;

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

function plotterOf(chart: Chart): Plotter<Chart> {
  return PLOTS[chart.kind] as Plotter<Chart>;
}

export function captionOf(chart: Chart): string[] {
  return plotterOf(chart).caption(chart);
}

/** The densest run of round numbers that leaves room for their labels. */
function logTicks([least, most]: [number, number], count: number): number[] {
  const [first, last] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const powers = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const runs = [[1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9], [1, 2, 5], [1, 3], [1]].map((steps) =>
    powers.flatMap((power) => steps.map((step) => Number(`${step}e${power}`))).filter((x) => x >= least && x <= most),
  );
  const ticks = runs.find((run) => run.length <= count) ?? runs[runs.length - 1];
  if (ticks.length < 2) return [least, most].map((end) => Number(end.toPrecision(3)));
  return ticks.filter((_, i) => i % Math.ceil(ticks.length / count) === 0);
}

/** Each label names its year, since its neighbours may be thinned out. */
function dateLabel(date: Date, _: number, ticks: readonly Date[]): string {
  const [year, month] = [date.getUTCFullYear(), MONTHS[date.getUTCMonth()]];
  if (ticks.some((tick) => tick.getUTCDate() > 1)) return `${date.getUTCDate()} ${month}\n${year}`;
  return ticks.some((tick) => tick.getUTCMonth() > 0) ? `${month}\n${year}` : String(year);
}

/** Plot's own log axis leaves some of its ticks without a label, so it is replaced. */
function logAxes(options: Plot.PlotOptions, trial: Plot.Plot): Plot.Markish[] {
  return (["x", "y"] as const).flatMap((name) => {
    const [asked, drawn] = [options[name], trial.scale(name)];
    const domain = extentOf([...(drawn?.domain ?? [])]);
    if (asked?.type !== "log" || !(domain[0] > 0 && Number.isFinite(domain[1]))) return [];
    const [from, to] = extentOf([...(drawn?.range ?? [])]);
    const room = name === "x" ? Math.max(3, Math.floor((to - from) / TICK_ROOM) + 1) : Infinity;
    const ticks = logTicks(domain, Math.min(MOST_LOG_TICKS, room));
    const labels = { text: asked.tickFormat as (value: number) => string, labelArrow: "none" } as const;
    const [grid, axis] =
      name === "x" ? [Plot.gridX(ticks), Plot.axisX(ticks, labels)] : [Plot.gridY(ticks), Plot.axisY(ticks, labels)];
    return asked.grid ? [grid, axis] : [axis];
  });
}

function withTicks(options: Plot.PlotOptions, trial: Plot.Plot): Plot.PlotOptions {
  const axes = logAxes(options, trial);
  const { x, y, marks = [] } = options;
  const withoutLogGrid = (scale?: Plot.ScaleOptions): Plot.ScaleOptions | undefined =>
    scale?.type === "log" ? { ...scale, grid: false } : scale;
  if (axes.length === 0 && x?.type !== "utc") return options;
  return {
    ...options,
    x: x?.type === "utc" ? { ...x, tickFormat: dateLabel as Plot.ScaleOptions["tickFormat"] } : withoutLogGrid(x),
    y: withoutLogGrid(y),
    marks: [...axes, ...marks],
  };
}

function linesOf(svg: Element, part: string): Element[] {
  return [...svg.querySelectorAll(`[aria-label="${part}"] text`)].flatMap((text) =>
    text.children.length > 0 ? [...text.children] : [text],
  );
}

function widthOf(line: Element | undefined): number {
  return textWidth(line?.textContent ?? "");
}

/** Only a drawn plot knows its ticks, so it is drawn again with the margins that they need. */
function withRoomForTicks(options: Plot.PlotOptions, trial: Element): Plot.PlotOptions {
  const [across, down] = ["x", "y"].map((axis) => linesOf(trial, `${axis}-axis tick label`));
  return {
    ...options,
    marginLeft: Math.max(options.marginLeft ?? 0, widthOf(across[0]) / 2, ...down.map((line) => widthOf(line) + 12)),
    marginRight: Math.max(options.marginRight ?? 0, widthOf(across.at(-1)) / 2),
  };
}

/** Where the labels along the bottom would touch, only every second or third is kept. */
function thinLabels(svg: Element): void {
  const labels = [...svg.querySelectorAll('[aria-label="x-axis tick label"] text')].map((text) => ({
    text,
    at: Number(/translate\(([^,]+),[^)]*\)$/.exec(text.getAttribute("transform") ?? "")?.[1]),
    width: Math.max(...(text.children.length > 0 ? [...text.children] : [text]).map(widthOf)),
  }));
  const touch = (step: number): boolean =>
    labels.some((one, i) => {
      const next = labels[i + step];
      return i % step === 0 && next && Math.abs(next.at - one.at) < (one.width + next.width) / 2 + LABEL_GAP;
    });
  let step = 1;
  while (touch(step)) step++;
  labels.forEach(({ text }, i) => i % step > 0 && text.remove());
}

export function draw(chart: Chart, look: Look): SVGSVGElement {
  const first: Plot.PlotOptions = {
    width: look.width,
    height: Math.round(Math.min(TALLEST, Math.max(0.62 * look.width, 170))),
    marginLeft: 32,
    marginRight: 16,
    marginTop: 24,
    marginBottom: 38,
    document: look.document,
    style: { fontFamily: "inherit", fontSize: `${FONT_SIZE}px` },
    ...plotterOf(chart).options(chart, look),
  };
  const trial = Plot.plot(first);
  const ticked = withTicks(first, trial);
  const svg = Plot.plot(withRoomForTicks(ticked, ticked === first ? trial : Plot.plot(ticked))) as SVGSVGElement;
  for (const title of ["x", "y"].flatMap((axis) => linesOf(svg, `${axis}-axis label`))) {
    const excess = widthOf(title) / (look.width - 8);
    if (excess > 1) title.setAttribute("font-size", (FONT_SIZE / excess).toFixed(1));
  }
  // A name cannot be guessed from its neighbours, as a number can.
  if (!["band", "point"].includes(trial.scale("x")?.type ?? "band")) thinLabels(svg);
  svg.setAttribute("aria-hidden", "true");
  return svg;
}
