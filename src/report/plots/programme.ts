// Plots of a comparison with a reference.
import * as Plot from "@observablehq/plot";
import { extentOf } from "../../studies/charts/chart";
import type { BoxesChart, ProgrammeChart, RatiosChart } from "../../studies/programme/charts";
import { type Look, type Plotters, labelledRows, scale } from "./plotter";

function ratios({ axis, domain, items }: RatiosChart, look: Look): Plot.PlotOptions {
  const [floor, reach] = domain;
  const within = (value: number): number => Math.min(reach, Math.max(floor, value));
  const rows = items.flatMap(({ ratio, clear }, i) => {
    if (!ratio) return [];
    const [lower, upper] = [ratio.lower || 0, ratio.upper || Infinity];
    return {
      i,
      value: ratio.value,
      lower,
      upper,
      colour: clear ? look.fitted : look.data,
      symbol: clear ? "square" : "circle",
    };
  });
  const arrows = (some: typeof rows, x: number, rotate: number): Plot.Markish =>
    Plot.dot(some, { y: "i", x: () => x, symbol: "triangle", rotate, fill: "colour", r: 3 });
  const estimated = rows.filter(({ value }) => value >= floor && value <= reach);
  const remarks = items.flatMap(({ ratio, remark }, i) => (ratio ? [] : { i, remark }));
  const { marks, ...frame } = labelledRows(
    items.map(({ label }) => label),
    look,
  );
  return {
    ...frame,
    x: { ...scale(axis, true, look), domain, grid: true, inset: 8 },
    color: { type: "identity" },
    marks: [
      marks,
      Plot.ruleX([1]),
      Plot.ruleY(rows, {
        y: "i",
        x1: ({ lower }) => within(lower),
        x2: ({ upper }) => within(upper),
        stroke: "colour",
        strokeWidth: 2,
      }),
      Plot.dot(estimated, {
        y: "i",
        x: "value",
        symbol: "symbol",
        fill: "colour",
        r: 4,
      }),
      arrows(
        rows.filter(({ upper }) => upper > reach),
        reach,
        90,
      ),
      arrows(
        rows.filter(({ lower }) => lower < floor),
        floor,
        -90,
      ),
      Plot.text(remarks, { y: "i", x: () => 1, text: "remark", textAnchor: "start", dx: 6, fillOpacity: 0.7 }),
    ],
  };
}

function ratiosCaption({ items, domain: [floor, reach] }: RatiosChart): string[] {
  const drawn = items.flatMap(({ ratio }) => ratio ?? []);
  const lines = [
    "Marks are ratios of geometric means, and lines their intervals. A square is a clear difference.",
    drawn.some(({ lower, upper }) => !(lower >= floor && upper <= reach)) &&
      "An arrow marks an interval that goes on beyond the plot.",
    drawn.some(({ value }) => Number.isNaN(value)) &&
      "Where one side was never detected, the ratio has one limit only.",
  ];
  return lines.filter((line) => line !== false);
}

/** The part of its row that a box leaves free, above and below, in pixels. */
const BOX_INSET = 3;

function boxes({ axis, boxes: all }: BoxesChart, look: Look): Plot.PlotOptions {
  const ends = all.flatMap(({ five, largest, censored }) => [
    ...[...five, largest],
    ...censored.flatMap(({ lower, upper }) => [lower, upper]),
  ]);
  const [least, most] = extentOf(ends.filter(Number.isFinite));
  const log = least > 0;
  const room = most - least || 1;
  const floor = ends.includes(-Infinity) ? (log ? least / 2.5 : least - room / 5) : least;
  const reach = ends.includes(Infinity) || most === floor ? (log ? most * 2.5 : most + room / 5) : most;
  const rows = all.map((box, i) => ({ ...box, i }));
  const measured = rows.filter(({ largest }) => !Number.isNaN(largest));
  const spans = (...pairs: [number, number][]): { i: number; from: number; to: number }[] =>
    measured
      .flatMap(({ i, five }) => pairs.map(([from, to]) => ({ i, from: five[from], to: five[to] })))
      .filter(({ from, to }) => from < to);
  const shades = rows.flatMap(({ i, censored }) =>
    censored.map(({ lower, upper, share }) => ({
      i,
      from: Math.max(floor, lower),
      to: Math.min(reach, upper),
      depth: 0.06 + 0.3 * share,
    })),
  );
  const across = { y: "i", x1: "from", x2: "to" };
  const inset = { insetTop: BOX_INSET, insetBottom: BOX_INSET };
  const { marks, ...frame } = labelledRows(
    all.map(({ label, isReference }) => (isReference ? `${label} (ref.)` : label)),
    look,
  );
  return {
    ...frame,
    x: { ...scale(axis, log, look), domain: [floor, reach], inset: 4 },
    opacity: { type: "identity" },
    marks: [
      marks,
      Plot.barX(shades, { ...across, fill: "currentColor", fillOpacity: "depth" }),
      Plot.ruleY(spans([0, 1], [3, 4]), { ...across, stroke: look.data }),
      Plot.barX(spans([1, 3]), { ...across, ...inset, fill: look.data, fillOpacity: 0.35, stroke: look.data }),
      Plot.tickX(
        rows.filter(({ medianIsKnown }) => medianIsKnown),
        { y: "i", x: ({ five }) => five[2], ...inset, stroke: look.data, strokeWidth: 2.5 },
      ),
      Plot.dot(measured, { y: "i", x: "largest", fill: look.data, r: 2 }),
    ],
  };
}

export const PROGRAMME_PLOTS: Plotters<ProgrammeChart> = {
  ratios: { options: ratios, caption: ratiosCaption },
  boxes: {
    options: boxes,
    caption: () => [
      "A box holds the middle half of the results, a thick line is their median, and a dot the largest measured value.",
      "Grey is where censored results lie, darker for more of them. The part of a box that they hide is not drawn.",
    ],
  },
};
