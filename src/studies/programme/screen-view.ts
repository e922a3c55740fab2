// A screening in words, as a grid, and in plots.
import type { ScreenRow, Screened } from "../../analyses/programme/screen";
import { countTrendTests } from "../../analyses/programme/screen-table";
import { fewDetectsCaution } from "../../analyses/regulatory/kendall";
import type { TimeScale } from "../../cells/positions";
import { counted, roundedText, sentences, shortList } from "../../cells/wording";
import { type Verdict, isNeverDetected } from "../../core/programme/verdict";
import { type Declined, given, isDeclined } from "../../core/refusal";
import { type Chart, extentOf } from "../charts/chart";
import { type Format, digitsToTellApart } from "../numbers";
import { describePeriod } from "../regulatory/timeline";
import type { Overview, Tone } from "../study";
import { withUnit } from "../subject";
import { MOST_PLOTS, type Placed, axisOf, gridOf, listing, nameOf } from "./rows";

export type Series = ScreenRow & Placed & { screened: Screened | Declined };
type Judged = Screened & Placed;

/** The most pressing first. */
const TONES: Record<Verdict, Tone> = {
  Exceeds: "bad",
  "Some exceed": "doubtful",
  "Limit too high": "doubtful",
  "None exceed": "neutral",
  "No standard": "neutral",
  Complies: "good",
};

function judgedOf(series: readonly Series[]): Judged[] {
  return series.flatMap(({ screened, site, analyte }) => (isDeclined(screened) ? [] : { ...screened, site, analyte }));
}

function directionOf({ trend }: Screened): "Rising" | "Falling" | undefined {
  const direction = given(trend)?.direction;
  return direction === "No clear trend" ? undefined : direction;
}

/** The most that any result is known to be. */
function highestOf({ series }: Screened): number {
  return series.lower.reduce((most, lower) => Math.max(most, lower), -Infinity);
}

/** Verdicts that call for action, then rises, then falls; and within each, the furthest over its standard. */
function byUrgency(judged: readonly Judged[]): Judged[] {
  const rankOf = (one: Judged): number => {
    const rank = Object.keys(TONES).indexOf(one.verdict);
    return rank < 3 ? rank : 3 + ["Rising", "Falling", undefined].indexOf(directionOf(one));
  };
  const excessOf = (one: Judged): number =>
    Math.max(0, (one.verdict === "Exceeds" ? (given(one.mean)?.value ?? 0) : highestOf(one)) / one.standard) || 0;
  return judged
    .map((one) => ({ one, rank: rankOf(one), excess: excessOf(one) }))
    .sort((x, y) => x.rank - y.rank || y.excess - x.excess)
    .map(({ one }) => one);
}

export function toneOfAll(series: readonly Series[]): Tone {
  const judged = judgedOf(series);
  if (judged.some(({ above, verdict }) => above > 0 || verdict === "Exceeds")) return "bad";
  if (judged.length < series.length || judged.some(({ verdict }) => verdict === "Limit too high")) return "doubtful";
  return judged.every(({ verdict }) => verdict === "Complies") ? "good" : "neutral";
}

function headlineOf(series: readonly Series[], count: (...verdicts: Verdict[]) => number): string {
  const unjudged = series.length - judgedOf(series).length + count("Limit too high");
  const withStandard = series.length - count("No standard");
  const [over, inTheMean] = [count("Exceeds", "Some exceed"), count("Exceeds")];
  const qualified = withStandard < series.length ? " with a standard" : "";
  const among = `${withStandard === 1 ? "the one" : withStandard} series${qualified}`;
  const open = unjudged > 0 && `${unjudged} cannot be judged.`;
  if (hasNoStandard(series)) return "No series has a standard, so none is judged against one.";
  if (over === 0) {
    const all = withStandard === 1 ? `The one series${qualified} complies.` : `All ${among} comply.`;
    return count("Complies") === withStandard
      ? all
      : sentences(`No result is known to be above its standard in ${among}.`, open);
  }
  const byMean = inTheMean === over ? (over === 1 ? "" : " in each") : ` in ${inTheMean} of those`;
  return sentences(
    `The standard is exceeded in ${withStandard === 1 ? "" : `${over} of `}${among}${inTheMean > 0 ? `, and${byMean} by the mean itself` : ""}.`,
    open,
  );
}

export function screenReading(series: readonly Series[], confidence: number, format: Format): string[] {
  const judged = byUrgency(judgedOf(series));
  const having = (...verdicts: Verdict[]): Judged[] => judged.filter(({ verdict }) => verdicts.includes(verdict));
  const against = (value: number, one: Judged): string =>
    `${withUnit(format(value, digitsToTellApart(value, one.standard)), one)} against ${format(one.standard, 6)}`;
  const told = (one: Judged, ...facts: (string | false | undefined)[]): string =>
    `${nameOf(one)} (${facts.filter(Boolean).join(", ")})`;
  const way = (one: Judged): string | undefined => directionOf(one)?.toLowerCase();
  const latestIsAbove = ({ series: { x, lower, upper }, latest, standard }: Judged): boolean =>
    x[latest] > 0 && (lower[latest] > standard || (lower[latest] === standard && upper[latest] > standard));
  const moving = (direction: string): string[] =>
    judged
      .filter((one) => directionOf(one) === direction)
      .map((one) => {
        const pace = Math.abs(given(one.trend)?.perYear ?? NaN);
        return pace > 0 && fewDetectsCaution(one.series).length === 0
          ? told(one, `by ${withUnit(format(pace, 2), one)} a year`)
          : nameOf(one);
      });
  const [tests, complying, unsure] = [countTrendTests(series), having("Complies"), having("None exceed")];
  const [rising, falling] = ["Rising", "Falling"].map(moving);
  const undetected = complying.filter(({ sample }) => isNeverDetected(sample)).length;
  const lacking = [...new Set(having("No standard").map(({ analyte, site }) => analyte || site))];
  return [
    headlineOf(series, (...verdicts) => having(...verdicts).length),
    ...listing(
      `The mean exceeds the standard, with ${confidence}% confidence`,
      having("Exceeds").map((one) => told(one, against(given(one.mean)?.value ?? NaN, one), way(one))),
    ),
    ...listing(
      "Single results exceed it",
      having("Some exceed").map((one) =>
        one.sample.size === 1
          ? told(one, against(highestOf(one), one))
          : told(
              one,
              `${one.above} of ${one.sample.size}`,
              latestIsAbove(one) && one.above < one.sample.size && "including the latest",
              `up to ${against(highestOf(one), one)}`,
              way(one),
            ),
      ),
    ),
    ...listing(
      "The reporting limit is too high to tell",
      having("Limit too high").map((one) => told(one, `${one.straddling} of ${counted(one.sample.size, "result")}`)),
    ),
    ...listing(
      "Not screened, for a cell that cannot be read or units that do not convert",
      series.filter(({ screened }) => isDeclined(screened)).map(nameOf),
    ),
    ...listing("Rising", rising),
    ...listing("Falling", falling),
    sentences(
      complying.length > 0 &&
        `${complying.length} series ${complying.length === 1 ? "complies" : "comply"}${undetected > 0 ? `; in ${undetected}, nothing was detected` : ""}.`,
      unsure.length > 0 &&
        `In ${unsure.length} series no result exceeds, but the results are too few, too close or too seldom detected to be sure of the mean.`,
      lacking.length > 0 &&
        having("No standard").length < judged.length &&
        `There is no standard for ${shortList(lacking)}.`,
      tests > 0 &&
        (rising.length + falling.length > 0
          ? `Of ${counted(tests, "trend test")}, ${rising.length + falling.length} found a trend; chance alone would give about ${format(Number(roundedText(tests * (1 - confidence / 100), 2)))}.`
          : `Of ${counted(tests, "trend test")}, none found a trend.`),
    ),
  ].filter(Boolean);
}

const ARROWS = { Rising: " ↑", Falling: " ↓" };

export function screenedPeriod(series: readonly Series[], shift: number): string {
  const ends = judgedOf(series).flatMap((one) => extentOf([...one.series.x].filter(Number.isFinite)));
  return describePeriod({ x: Float64Array.from(ends.filter(Number.isFinite), (day) => day + shift) });
}

export function hasNoStandard(series: readonly Series[]): boolean {
  const judged = judgedOf(series);
  return judged.length > 0 && judged.every(({ verdict }) => verdict === "No standard");
}

export function screenGrid(series: readonly Series[], format: Format): Overview {
  const [judged, isUnjudged] = [judgedOf(series), hasNoStandard(series)];
  const showsResults = judged.every(({ sample }) => sample.size === 1);
  const grid = gridOf(series, ({ screened }) => {
    if (isDeclined(screened)) return { text: "Not screened", tone: "doubtful" };
    const { verdict, sample, standard } = screened;
    if (showsResults) {
      const [[lower], [upper]] = [screened.series.lower, screened.series.upper];
      const figure = format(upper < Infinity ? upper : lower, Math.max(4, digitsToTellApart(upper, standard)));
      const text = (lower === upper ? "" : upper < Infinity ? "<" : ">") + figure;
      return { text, tone: verdict === "Some exceed" ? "bad" : verdict === "None exceed" ? "good" : TONES[verdict] };
    }
    const direction = directionOf(screened);
    const detected = isUnjudged ? (direction ?? "Detected") : verdict;
    const word = isNeverDetected(sample) && verdict !== "Limit too high" ? "Not detected" : detected;
    return { text: word + (direction ? ARROWS[direction] : ""), tone: TONES[verdict] };
  });
  return {
    title: "At a glance",
    caption: showsResults
      ? `Each result${isUnjudged ? "" : ", marked by whether it is within its standard, above it, or has a limit too high to tell"}.`
      : sentences(
          isUnjudged
            ? "Whether each analyte was detected."
            : '"Exceeds" and "Complies" are about the mean, and "Some exceed" and "None exceed" about single results.',
          judged.some(directionOf) && "An arrow is a clear trend.",
          series.length < grid.rows.length * grid.columns.length && "An empty cell has no results.",
        ),
    ...grid,
  };
}

/** A small plot has room for no more. Those above the standard are always drawn. */
const MOST_POINTS = 300;

/** Of the series in which there is something to see, the most pressing first. */
export function screenCharts(
  series: readonly Series[],
  scale: TimeScale | undefined,
  shift: number,
  format: Format,
): { charts: Chart[]; note: string } {
  const shown = byUrgency(judgedOf(series)).filter(
    ({ sample, verdict }) => sample.size > 1 && (!isNeverDetected(sample) || verdict === "Limit too high"),
  );
  const charts = shown.slice(0, MOST_PLOTS).map((one): Chart => {
    const { x, lower, upper } = one.series;
    const isDated = scale !== undefined && x.some(Number.isFinite);
    const all = Array.from(x, (at, i) => ({ x: isDated ? at + shift : i + 1, lower: lower[i], upper: upper[i] }));
    const placed = all.filter((point) => !Number.isNaN(point.x));
    const stride = Math.ceil(placed.length / MOST_POINTS);
    const isRareExceedance = (least: number): boolean => one.above < MOST_POINTS && least > one.standard;
    const hasStandard = one.verdict !== "No standard";
    const verdict = hasStandard && one.verdict.toLowerCase();
    const findings = [verdict, directionOf(one)?.toLowerCase()].filter(Boolean).join(", ");
    return {
      kind: "trend",
      small: true,
      title: nameOf(one) + (findings && `: ${findings}`),
      axis: axisOf(one.unit) + (hasStandard ? `, standard ${format(one.standard, 6)} dashed` : ""),
      xAxis: isDated ? "" : "Result, in the table's order",
      dated: isDated && scale === "dates",
      points: placed.filter((point, i) => i % stride === 0 || isRareExceedance(point.lower)),
      thinnedFrom: stride > 1 ? placed.length : undefined,
      // A label on the line would cover the latest results.
      levels: hasStandard ? [{ label: "", at: one.standard }] : [],
    };
  });
  const isPart = charts.length > 0 && charts.length < series.length;
  const which =
    shown.length > MOST_PLOTS
      ? `the ${MOST_PLOTS} most pressing series`
      : "the series with a detect or too high a limit";
  return { charts, note: isPart ? `The plots show ${which}.` : "" };
}
