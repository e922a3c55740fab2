// A comparison with a reference in words, as a grid, and in plots.
import type { ContrastRow, Contrasted } from "../../analyses/programme/contrast";
import { counted, sentences, shortList } from "../../cells/wording";
import { isNeverDetected } from "../../core/programme/verdict";
import { given, isDeclined } from "../../core/refusal";
import type { Sample } from "../../core/sample/sample";
import { type Chart, extentOf } from "../charts/chart";
import type { Format } from "../numbers";
import type { Overview } from "../study";
import { boxOf } from "./box";
import type { RatiosChart } from "./charts";
import { MOST_PLOTS, type Placed, axisOf, gridOf, inOrder, listing, nameOf } from "./rows";

export type Pair = ContrastRow & Placed & { unit: string };
type Compared = Contrasted & Placed & { sample: Sample; isNarrow: boolean };

function comparedOf(pairs: readonly Pair[]): Compared[] {
  return pairs.flatMap(({ contrasted, sample, site, analyte, cautions }) =>
    isDeclined(contrasted) || !sample
      ? []
      : { ...contrasted, sample, site, analyte, isNarrow: cautions.some(({ kind }) => kind === "verdictOnFew") },
  );
}

function isUnseen({ sample, contrasted }: Pick<Pair, "sample" | "contrasted">): boolean {
  return !isDeclined(contrasted) && !!sample && [sample, contrasted.background.sample].every(isNeverDetected);
}

/** The ratio, or its one limit. */
function sizeOf({ ratio }: Contrasted): number {
  const { value = NaN, lower = NaN, upper = NaN } = given(ratio) ?? {};
  return value || lower || upper;
}

/** Two digits, however large the ratio. */
function timesText(ratio: number, format: Format): string {
  return format(ratio < 100 ? ratio : Number(ratio.toPrecision(2)), 2);
}

function ratioText(one: Compared, confidence: number, format: Format): string {
  if (isNeverDetected(one.background.sample)) return "never detected at the reference";
  if (isNeverDetected(one.sample)) return "never detected there";
  const ratio = given(one.ratio);
  if (!ratio) return "";
  const limits = Number.isFinite(ratio.upper - ratio.lower)
    ? `, ${confidence}% limits ${timesText(ratio.lower, format)} to ${timesText(ratio.upper, format)}`
    : "";
  return `${timesText(ratio.value, format)} times${limits}`;
}

/** The table counts only the results that are compared with it. */
export function referenceSize(pairs: readonly Pair[]): string {
  const [least, most] = extentOf(comparedOf(pairs).map(({ background }) => background.sample.size));
  if (!(least <= most)) return "";
  return `The reference has ${least < most ? `${least} to ` : ""}${counted(most, "result")} in each comparison.`;
}

export function contrastReading(
  pairs: readonly Pair[],
  reference: string,
  confidence: number,
  format: Format,
): string[] {
  const compared = comparedOf(pairs);
  const isOneSite = new Set(pairs.map(({ site }) => site)).size === 1;
  const name = (one: Placed): string => nameOf(isOneSite && one.analyte ? { ...one, site: "" } : one);
  const told = (one: Compared): string => {
    const facts = [ratioText(one, confidence, format), one.isNarrow && "but this may be chance"]
      .filter(Boolean)
      .join(", ");
    return name(one) + (facts && ` (${facts})`);
  };
  const having = (verdict: Contrasted["verdict"]): Compared[] =>
    compared.filter((one) => one.verdict === verdict).sort((x, y) => (sizeOf(y) || 0) - (sizeOf(x) || 0));
  const [higher, lower] = [having("Higher"), having("Lower").reverse()];
  const hinted = having("No clear difference").filter(({ test }) => {
    const { p = 1, higher = false } = given(test) ?? {};
    return higher && p < (100 - confidence) / 100;
  });
  const unseen = pairs.filter(isUnseen);
  const nowhere = [...new Set(unseen.map(({ analyte }) => analyte))].filter((analyte) =>
    pairs.every((pair) => pair.analyte !== analyte || isUnseen(pair)),
  );
  const unclear = compared.length - higher.length - lower.length - unseen.length;
  const unsure = [...higher, ...lower].filter(({ isNarrow }) => isNarrow).length;
  const among = isOneSite
    ? `${counted(pairs.length, "analyte")} at ${pairs[0].site}`
    : counted(pairs.length, "comparison");
  return [
    compared.length === 0
      ? `Nothing could be compared with ${reference}.`
      : `Of ${among}, ${higher.length || "none"} ${higher.length > 1 ? "are" : "is"} clearly higher than ${reference}${lower.length > 0 ? `, and ${lower.length} clearly lower` : ""}.${unsure > 0 ? ` With so few results, ${unsure} of those may still be chance.` : ""}`,
    ...listing("Higher", higher.map(told)),
    ...listing("Lower", lower.map(told)),
    ...listing("Perhaps higher, but not beyond what chance gives among so many tests", hinted.map(told)),
    ...listing(
      "Not compared, for the reason in the table",
      pairs.filter(({ contrasted }) => isDeclined(contrasted)).map(name),
    ),
    sentences(
      unclear > 0 &&
        `${unclear} ${unclear === 1 ? "shows" : "show"} no clear difference. That is no proof of none: the intervals say how large one could be.`,
      unseen.some(({ analyte }) => !nowhere.includes(analyte)) && `In ${unseen.length}, neither side has a detect.`,
      nowhere.length > 0 && `Never detected anywhere: ${shortList(nowhere)}.`,
    ),
  ].filter(Boolean);
}

export function contrastGrid(pairs: readonly Pair[], format: Format): Overview {
  const grid = gridOf(pairs, (pair) => {
    const { contrasted } = pair;
    if (isDeclined(contrasted)) return { text: "Not compared", tone: "doubtful" };
    if (isUnseen(pair)) return { text: "Not detected", tone: "neutral" };
    const { verdict } = contrasted;
    const value = given(contrasted.ratio)?.value;
    const times = value ? ` ×${timesText(value, format)}` : "";
    return {
      text: (verdict === "No clear difference" ? "Not clear" : verdict) + times,
      tone: verdict === "Higher" ? "bad" : "neutral",
    };
  });
  return {
    title: "At a glance",
    caption:
      'Each verdict, with the ratio to the reference where there is one. "Not clear" means that the difference may be chance.',
    ...grid,
  };
}

/** More would not fit a page, so they go on in another chart. */
const ROWS_IN_A_CHART = 25;

/** One wild limit would squeeze every other interval, so the axis reaches only so far beyond the ratios. */
const REACH = 5;

function ratioCharts(pairs: readonly Pair[], reference: string, confidence: number): Chart[] {
  const isOneSite = new Set(pairs.map(({ site }) => site)).size === 1;
  const items = pairs.map((pair): RatiosChart["items"][number] => {
    const contrasted = given(pair.contrasted);
    const ratio = given(contrasted?.ratio);
    return {
      label: isOneSite && pair.analyte ? pair.analyte : [pair.analyte, pair.site].filter(Boolean).join(", "),
      ratio: ratio && (ratio.lower > 0 || ratio.upper < Infinity || ratio.value > 0) ? ratio : undefined,
      remark: isUnseen(pair) ? "never detected" : "no ratio",
      clear: !!contrasted && contrasted.verdict !== "No clear difference",
    };
  });
  const isPlace = (value: number): boolean => value > 0 && value < Infinity;
  const sizes = comparedOf(pairs).map(sizeOf).filter(isPlace);
  if (sizes.length === 0) return [];
  const [least, most] = extentOf([...sizes, 1]);
  const open = items.flatMap(({ ratio }) => (ratio ? [ratio.lower || 0, ratio.upper || Infinity] : []));
  const [from, to] = extentOf([...open, 0.5, 2]);
  const domain: [number, number] = [Math.max(from, least / REACH), Math.min(to, most * REACH)];
  const count = Math.ceil(items.length / ROWS_IN_A_CHART);
  const size = Math.ceil(items.length / count);
  const title = `${isOneSite ? `${pairs[0].site}: ratios` : "Ratios"} to ${reference}, with ${confidence}% intervals`;
  return Array.from({ length: count }, (_, i) => ({
    kind: "ratios",
    title: count > 1 ? `${title} (${i + 1} of ${count})` : title,
    axis: "Ratio",
    domain,
    items: items.slice(i * size, (i + 1) * size),
  }));
}

const MOST_RATIOS = 100;

/** The analytes with a clear difference come first. */
export function contrastCharts(
  pairs: readonly Pair[],
  reference: string,
  confidence: number,
): { charts: Chart[]; note: string } {
  const higher = comparedOf(pairs).filter(({ verdict }) => verdict === "Higher");
  const analytes = [...new Set([...higher, ...pairs].map(({ analyte }) => analyte))];
  const sites = inOrder(pairs.map(({ site }) => site));
  const byAnalyte = analytes.map((analyte) =>
    pairs.filter((pair) => pair.analyte === analyte).sort((x, y) => sites.indexOf(x.site) - sites.indexOf(y.site)),
  );
  const boxes = byAnalyte.flatMap((own): Chart | [] => {
    const compared = comparedOf(own).slice(0, ROWS_IN_A_CHART);
    if (compared.length === 0 || own.every(isUnseen)) return [];
    return {
      kind: "boxes",
      small: true,
      title: own[0].analyte || "Results",
      axis: axisOf(own[0].unit),
      boxes: [
        boxOf(reference, compared[0].background.sample, true),
        ...compared.map(({ site, sample }) => boxOf(site, sample, false)),
      ],
    };
  });
  const isPart = pairs.length > MOST_RATIOS || boxes.length > MOST_PLOTS || sites.length > ROWS_IN_A_CHART;
  return {
    charts: [
      ...ratioCharts(byAnalyte.flat().slice(0, MOST_RATIOS), reference, confidence),
      ...boxes.slice(0, MOST_PLOTS),
    ],
    note: isPart ? "The plots show only a part of the table, starting with the analytes that are higher." : "",
  };
}
