// CENS.KENDALL: the Mann-Kendall and seasonal Kendall tests, with the slope's limits and the half-life.
import type { Argument, Table } from "../../cells/cell";
import { readColumn } from "../../cells/column";
import { readBands } from "../../cells/limits";
import { readChoice, readConfidence } from "../../cells/options";
import { DAYS_IN_YEAR, type TimeScale, positionsOf, seriesOf, timeScaleOf } from "../../cells/positions";
import { gather, requireResults } from "../../cells/read-sample";
import { type Row, limitCell, numberCell } from "../../cells/tables";
import { counted, percentText, roundedText, sentences } from "../../cells/wording";
import { correctedZ } from "../../core/nonparametric/permutation-variance";
import type { Series } from "../../core/nonparametric/trend";
import { twoSidedZ } from "../../core/numerics/normal";
import { badInput } from "../../core/refusal";
import { type KendallTest, isSerial, kendallTest, serialCorrelation } from "../../core/regulatory/kendall";
import { type Season, isCensored, seasonsOf, total } from "../../core/regulatory/seasons";
import { Slopes } from "../../core/regulatory/slopes";
import { isPositive } from "../../core/sample/sample";
import { type Caution, caution, cautionsAmong } from "../cautions";
import { plausibilityCautions, zerosBesideDatesCaution } from "../cautions/plausibility";
import { type Finding, type Formula, noted } from "../formula";
import { readSeasons } from "./read-seasons";
import { leftOutNote, seriesCautions } from "./trend";

export interface KendallFinding extends Finding, KendallTest {
  confidence: number;
  /** 1 for the plain test. */
  seasons: number;
  censored: boolean;
  scale: TimeScale;
  /** What the slopes are per. */
  step: "day" | "year" | "unit of x";
  /** NaN where the censored results leave it open. A limit that is open is infinite. */
  slope: number;
  lower: number;
  upper: number;
  /** The slope of the logs. NaN where it is open, and undefined where a result is not positive. */
  logSlope: number | undefined;
}

const DISAGREEMENT = 0.05;

/** Above this share of results alone in their seasons, the seasons are too many. */
const MOST_ALONE = 0.25;

/** A slope needs this many detects, or the larger number where nearly all else is a nondetect. */
const DETECTS_FOR_A_SLOPE = { always: 3, whenRare: 10 };
const RARE_DETECTS = 0.3;

/** In days. Twelve monthly samples span this. */
const ROUGHLY_A_YEAR = 330;

export function fewDetectsCaution({ lower }: Series): Caution[] {
  const n = lower.length;
  const detected = lower.reduce((count, end) => count + Number(end > -Infinity), 0);
  const fewest = DETECTS_FOR_A_SLOPE[detected < RARE_DETECTS * n ? "whenRare" : "always"];
  return cautionsAmong(detected < fewest && caution("slopeFromFew", { detected, n }));
}

function slopeCautions(series: Series, scale: TimeScale): Caution[] {
  const span = series.x.reduce((a, b) => Math.max(a, b)) - series.x.reduce((a, b) => Math.min(a, b));
  return cautionsAmong(
    ...fewDetectsCaution(series),
    scale === "dates" && span < ROUGHLY_A_YEAR && caution("underAYear"),
  );
}

function logsOf({ x, lower, upper }: Series): Series {
  return { x, lower: lower.map((end) => (end > 0 ? Math.log(end) : -Infinity)), upper: upper.map(Math.log) };
}

function testCautions(
  seasons: readonly Season[],
  { n, variance, agreementP }: KendallTest,
  slope: number,
  confidence: number,
): Caution[] {
  const correlation = serialCorrelation(seasons, slope || 0);
  const alone = total(seasons, ({ x, pairs }) => (pairs > 0 ? 0 : x.length));
  const highestScore = total(seasons, (season) => Math.min(season.pairs, season.orderedPairs()));
  return cautionsAmong(
    correctedZ(highestScore, variance) < twoSidedZ(confidence) && caution("powerlessSeries"),
    isSerial(correlation, n) && caution("serialResults", { correlation }),
    agreementP < DISAGREEMENT && caution("seasonsDisagree"),
    alone > MOST_ALONE * n && caution("fewSeasonalPairs", { alone, n }),
  );
}

function find(...[values, x, seasonLabels, limits, confidence, per, dateSystem]: Argument[]): KendallFinding {
  const level = readConfidence(confidence);
  const perYear = readChoice(per, "per", ["x", "year"]) === "year";
  const date1904 = readChoice(dateSystem, "date_system", ["1900", "1904"]) === "1904";
  const column = readColumn(values, readBands(limits, undefined).limits);
  const read = gather(column);
  requireResults(read);
  const positions = positionsOf(x, column, date1904);
  const placed = positions.reduce((count, at) => count + Number(!Number.isNaN(at)), 0);
  const ofRows = readSeasons(seasonLabels, column, positions);
  ofRows?.forEach((label, i) => Number.isNaN(label) && (positions[i] = NaN));
  const labels = ofRows?.filter((_, i) => !Number.isNaN(positions[i]));
  const series = seriesOf(positions, column);
  const scale = timeScaleOf(series.x);
  if (perYear && scale === "other")
    throw badInput("x holds neither dates nor years, so there is no slope per year. Leave per empty.");

  const seasons = seasonsOf(series, labels);
  const test = kendallTest(seasons);
  const slopes = new Slopes(seasons);
  const { lower, upper } = slopes.limits(level);
  const stretch = perYear && scale === "dates" ? DAYS_IN_YEAR : 1;
  return {
    ...test,
    confidence: level,
    seasons: seasons.length,
    censored: isCensored(seasons),
    scale,
    step: perYear || scale === "years" ? "year" : scale === "dates" ? "day" : "unit of x",
    slope: slopes.median() * stretch,
    lower: lower * stretch,
    upper: upper * stretch,
    logSlope: isPositive(read.sample) ? new Slopes(seasonsOf(logsOf(series), labels)).median() * stretch : undefined,
    notes: [...read.notes, ...leftOutNote(read.sample.size - placed, "x"), ...leftOutNote(placed - test.n, "season")],
    cautions: [
      ...zerosBesideDatesCaution(column, x),
      ...seriesCautions(read.sample, test.n),
      ...slopeCautions(series, scale),
      ...testCautions(seasons, test, slopes.median(), level),
      ...plausibilityCautions(read.sample, { confidence: level }),
    ],
  };
}

const NO_SLOPE = "The censored results leave the slope unbounded.";

function perYearRow({ slope, step, scale }: KendallFinding): Row {
  const label = "Slope per year";
  if (scale === "other") return [label, "", "x holds neither dates nor years."];
  if (Number.isNaN(slope)) return [label, "", NO_SLOPE];
  return [label, numberCell(slope * (step === "day" ? DAYS_IN_YEAR : 1)), `x is read as ${scale}.`];
}

function halfLifeRow({ logSlope, step, p, confidence }: KendallFinding): Row {
  const label = "Half-life";
  const unit = step === "unit of x" ? "units of x" : `${step}s`;
  if (logSlope === undefined) return [label, "", "It needs positive results."];
  if (Number.isNaN(logSlope)) return [label, "", NO_SLOPE];
  const chance = p > 1 - confidence && "The trend is not clear, so this may be chance.";
  if (logSlope < 0) return [label, -Math.LN2 / logSlope, sentences(`In ${unit}, from the slope of the logs.`, chance)];
  const doubling = logSlope > 0 && sentences(`They double in ${roundedText(Math.LN2 / logSlope, 3)} ${unit}.`, chance);
  return [label, "", sentences("The results do not fall.", doubling)];
}

function view(found: KendallFinding): Table {
  const { n, slope, seasons, censored } = found;
  const limitRow = (side: "lower" | "upper"): Row => [
    `Slope ${side}`,
    limitCell(found[side]),
    Number.isFinite(found[side])
      ? `Of the two-sided ${percentText(found.confidence)}% interval, per ${found.step}.`
      : `The ${censored ? "measured " : ""}results are too few to set this limit.`,
  ];
  const test = seasons > 1 ? "Seasonal Kendall" : "Mann-Kendall";
  return noted(
    [
      ["Quantity", "Value", "Note"],
      ["S", found.score, ""],
      ["Variance of S", found.variance, "Exact, with the ties and censored results as they are."],
      ["z", numberCell(found.z), "With a continuity correction."],
      ["p-value", found.p, "Two-sided, by the normal approximation."],
      ["Kendall tau", found.tau, ""],
      [
        "Slope",
        numberCell(slope),
        Number.isNaN(slope) ? NO_SLOPE : `${censored ? "Akritas-Theil-Sen" : "Sen's slope"}, per ${found.step}.`,
      ],
      limitRow("lower"),
      limitRow("upper"),
      perYearRow(found),
      halfLifeRow(found),
    ],
    sentences(
      `${test} test on ${n} results${seasons > 1 ? ` in ${counted(seasons, "season")}` : ""}${censored ? "; a pair of uncertain order scores 0" : ""}.`,
      ...found.notes,
    ),
    found.cautions,
  );
}

export const KENDALL: Formula<KendallFinding> = { find, view };
