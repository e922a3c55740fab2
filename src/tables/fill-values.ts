// Numbers that stand in for nondetects.
import { FILL_FACTORS, type Fill, decimalsOf, limitBehind } from "../cells/fill";
import { capitalised } from "../cells/wording";
import { tallied } from "../core/numerics/lists";
import { type Grid, type Layout, columnName } from "./layout";
import type { Glimpse, Survey } from "./survey";

/** Whether an analyte's commonest nondetect looks like its limit, or like a fraction of it. Undefined where nothing shows. */
export function fillIn(glimpses: readonly Glimpse[]): { fill: Fill; example: Glimpse } | undefined {
  const flagged = glimpses.filter(({ kind }) => kind === "flagged").sort((x, y) => x.value - y.value);
  const example = flagged[flagged.length >> 1];
  if (!example) return undefined;
  const { value, lod, loq } = example;
  const near = (limit: number, fill: Fill): boolean => Math.abs(limit / FILL_FACTORS[fill] / value - 1) < 0.03;
  // The join already raises a number under the LOD to the LOD.
  if (lod >= value || near(loq, "limit")) return { fill: "limit", example };
  const beside = (["half", "sqrt2"] as const).find((fill) => near(loq, fill));
  const measured = glimpses.flatMap((glimpse) => (glimpse.kind === "measured" ? [glimpse.value] : []));
  const between = (from: number, to: number): number => measured.filter((x) => x >= from && x < to).length;
  // A limit is followed at once by measured values, and a fill value by a gap.
  const hasGap = (fill: Fill, needed: number): boolean => {
    const limit = limitBehind(value, fill, decimalsOf(value));
    return limit > value && between(0, 0.98 * limit) === 0 && between(0.98 * limit, 2 * limit) >= needed;
  };
  if (beside && between(0, 0.98 * loq) === 0) return { fill: beside, example };
  if (between(0, 1.3 * value) > 0) return { fill: "limit", example };
  const isRoot = /^(0\.0*)?(7|71|707\d*|14|141\d*|35|354|353\d+)0*$/.test(String(value).replace(/^([1-9])\./, "$1"));
  if (hasGap("half", 10)) return { fill: "half", example };
  return hasGap("sqrt2", isRoot ? (/70[71]|71|141|35[34]/.test(String(value)) ? 0 : 2) : 14)
    ? { fill: "sqrt2", example }
    : undefined;
}

/** The lowest result, where far more results hold it than hold any other. */
function heapIn(glimpses: readonly Glimpse[]): Glimpse | undefined {
  const counts = tallied(glimpses.map(({ value }) => value));
  const lowest = glimpses.reduce((low, next) => (next.value < low.value ? next : low));
  const [first, second] = [...counts.values()].sort((x, y) => y - x);
  const stands = counts.get(lowest.value) === first && first >= Math.max(8, 3 * second, 0.2 * glimpses.length);
  return stands && counts.size >= 6 ? lowest : undefined;
}

/** Where nothing marks a nondetect, limits may have been entered as results. No answer could mend that, so it is a warning. */
export function unmarkedFills(grid: Grid, layout: Layout, { nondetects, zeros, analytes }: Survey): string[] {
  const [heap, ...others] = nondetects > 0 || zeros ? [] : analytes.flatMap((glimpses) => heapIn(glimpses) ?? []);
  if (!heap) return [];
  const more = others.length > 0 ? `, and the same goes for ${others.length} more` : "";
  return [
    `${capitalised(columnName(grid, layout, heap.column))} has many results at one lowest value, ${heap.value}${more}. Nothing marks them as nondetects, so they count as measured. If they stand for nondetects, write them as <limit.`,
  ];
}
