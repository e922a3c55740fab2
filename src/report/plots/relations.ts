// Scatter plots whose points may be intervals, and the bounds of sums.
import * as Plot from "@observablehq/plot";
import type { Ends } from "../../analyses/relations/points";
import { dateOf } from "../../cells/dates";
import { extentOf } from "../../studies/charts/chart";
import type { Axis, RelationsChart, ScatterChart, SumsChart } from "../../studies/relations/charts";
import { type Look, type Plotters, labelledRows, scale } from "./plotter";
import { wrapped } from "./text";

const isExact = ([lower, upper]: Ends): boolean => lower === upper;

/** The ends' extent, with room for the open ones to run into. */
function domainOf(all: readonly Ends[], { log, levels }: Axis): [number, number] {
  if (levels) return [-0.5, levels.length - 0.5];
  const [from, to] = log ? [Math.log, Math.exp] : [Number, Number];
  const [least, most] = extentOf(
    all
      .flat()
      .filter((end) => Number.isFinite(end) && (!log || end > 0))
      .map((end) => from(end)),
  );
  const span = most - least || Math.abs(most) || 1;
  const [isOpenBelow, isOpenAbove] = [0, 1].map((side) => all.some((ends) => !Number.isFinite(ends[side])));
  const floor = !log && isOpenBelow && least > 0 && least < span ? 0 : least - span * (isOpenBelow ? 0.18 : 0.04);
  return [to(floor), to(most + span * (isOpenAbove ? 0.18 : 0.04))];
}

function scaleOf({ label, log, dated, levels }: Axis, domain: [number, number], look: Look): Plot.ScaleOptions {
  if (dated) return { type: "utc", label, domain: domain.map(dateOf), ticks: 4, labelArrow: "none" };
  const plain = { ...scale(label, log, look), domain };
  if (!levels) return plain;
  const tickFormat = (i: number): string => wrapped(levels[i], (look.width - 60) / levels.length).join("\n");
  return { ...plain, ticks: [...levels.keys()], tickFormat };
}

/** Spreads the points of a level sideways, the same way each time. */
const sideways = (index: number): number => (((index * 0.618034) % 1) - 0.5) * 0.5;

function scatter({ x, y, points, guide }: ScatterChart, look: Look): Plot.PlotOptions {
  const curves = typeof guide === "object" && "lines" in guide ? guide.lines : [];
  const heights =
    typeof guide === "object" && "height" in guide ? [guide.height] : curves.flat().map((point) => point[1]);
  const across = points.map((point) => point[0]);
  const up = [...points.map((point) => point[1]), ...heights.map((height): Ends => [height, height])];
  const [xDomain, yDomain] =
    guide === "equality"
      ? [x, y].map((axis) => domainOf([...across, ...up], axis))
      : [domainOf(across, x), domainOf(up, y)];
  const at = (value: number): Date | number => (x.dated ? dateOf(value) : value);
  const within = (ends: Ends, [least, most]: number[]): number[] =>
    ends.map((end) => Math.min(most, Math.max(least, end)));
  const limitOf = ([lower, upper]: Ends): number => (upper < Infinity ? upper : lower);
  const marks = points.map(([along, height], i) => {
    const shift = x.levels ? sideways(i) : 0;
    const [[x1, x2], [y1, y2]] = [within(along, xDomain).map((end) => at(end + shift)), within(height, yDomain)];
    return {
      x1,
      x2,
      y1,
      y2,
      x: at(limitOf(along) + shift),
      y: limitOf(height),
      open: Number(!isExact(along)) + Number(!isExact(height)),
    };
  });
  // Equal intervals are drawn once, so that they do not darken into something that looks measured.
  const withOpen = (count: number): typeof marks => [
    ...new Map(marks.filter(({ open }) => open === count).map((mark) => [JSON.stringify(mark), mark])).values(),
  ];
  const ends = { x1: "x1", x2: "x2", y1: "y1", y2: "y2" };
  const lines =
    guide === "equality"
      ? [xDomain.map((end) => [end, end])]
      : curves.length > 0
        ? curves
        : heights.map((height) => xDomain.map((end) => [end, height]));
  const r = points.length > 300 ? 1.8 : 2.6;
  return {
    x: scaleOf(x, xDomain, look),
    y: scaleOf(y, yDomain, look),
    marginBottom: x.dated || x.levels ? 50 : 38,
    marks: [
      Plot.frame({ strokeOpacity: 0.2 }),
      Plot.rect(withOpen(2), {
        ...ends,
        fill: look.data,
        fillOpacity: Math.min(0.12, 1 / withOpen(2).length),
        stroke: look.data,
        strokeOpacity: 0.3,
        strokeDasharray: "2 2",
      }),
      Plot.link(withOpen(1), {
        ...ends,
        stroke: look.data,
        strokeOpacity: points.length > 150 ? 0.25 : 0.5,
        strokeWidth: 1,
        strokeDasharray: "2 2",
      }),
      Plot.dot([...withOpen(1), ...withOpen(2)], { x: "x", y: "y", stroke: look.data, strokeWidth: 0.8, r }),
      Plot.dot(withOpen(0), { x: "x", y: "y", fill: look.data, fillOpacity: 0.85, r }),
      ...lines.map((line) =>
        Plot.line(
          line.map(([along, height]) => [at(along), height]),
          { stroke: look.fitted, strokeWidth: 2 },
        ),
      ),
    ],
  };
}

function scatterCaption({ points, caption, total }: ScatterChart): string[] {
  const boxes = points.filter((point) => !point.some(isExact)).length;
  return [
    ...caption,
    points.flat().some((ends) => !isExact(ends)) &&
      "An open circle is a limit, and its dashed line shows where the result may lie.",
    boxes > 0 && `The shaded boxes hold the ${boxes > 1 ? `${boxes} pairs` : "pair"} in which neither is measured.`,
    points.length < total && `${points.length} of the ${total} are drawn, evenly spaced through the table.`,
  ].filter((line): line is string => !!line);
}

function sums({ axis, items }: SumsChart, look: Look): Plot.PlotOptions {
  const [, most] = extentOf(items.flatMap(({ lower, upper }) => [lower, upper]).filter(Number.isFinite));
  const end = 1.08 * most || 1;
  const rows = items.map((item, y) => ({
    ...item,
    y,
    isOpen: item.upper === Infinity,
    upper: Math.min(end, item.upper),
  }));
  const frame = labelledRows(
    items.map(({ label }) => label),
    look,
  );
  const bar = { y: "y", x1: "lower", x2: "upper", insetTop: 3, insetBottom: 3, fill: look.data };
  return {
    ...frame,
    x: { ...scale(axis, false, look), domain: [Math.min(0, ...items.map(({ lower }) => lower)), end], grid: true },
    marks: [
      ...(frame.marks ?? []),
      Plot.barX(rows, { ...bar, x1: 0, x2: "lower" }),
      Plot.barX(
        rows.filter(({ isOpen }) => !isOpen),
        { ...bar, fillOpacity: 0.3 },
      ),
      Plot.link(
        rows.filter(({ isOpen }) => isOpen),
        { y: "y", x1: "lower", x2: "upper", stroke: look.data, strokeDasharray: "2 2", markerEnd: "arrow" },
      ),
      Plot.tickX(
        rows.filter(({ lower, upper, kaplanMeier }) => lower < upper && !Number.isNaN(kaplanMeier)),
        { y: "y", x: "kaplanMeier", stroke: look.fitted, strokeWidth: 2 },
      ),
    ],
  };
}

function sumsCaption({ items, total }: SumsChart): string[] {
  return [
    "The dark bar is the lower bound, and the pale one reaches to the upper bound.",
    "The tick is the Kaplan-Meier sum.",
    ...(items.some(({ upper }) => upper === Infinity) ? ["An arrow marks a sum with no known upper bound."] : []),
    ...(items.length < total ? [`These are the ${items.length} highest of ${total}.`] : []),
  ];
}

export const RELATIONS_PLOTS: Plotters<RelationsChart> = {
  scatter: { options: scatter, caption: scatterCaption },
  sums: { options: sums, caption: sumsCaption },
};
