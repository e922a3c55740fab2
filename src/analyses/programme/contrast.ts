// CENS.CONTRAST: each group against a reference, analyte by analyte.
import { type Argument, cellsOf, quoted } from "../../cells/cell";
import { type Column, Status, readColumn } from "../../cells/column";
import { BLANK_KEY, type Group, foldedKey, readGroups } from "../../cells/groups";
import { readBands } from "../../cells/limits";
import { readChoice, readUpperConfidence } from "../../cells/options";
import { groupNumbers, headingsOr, isAbsent, isEmpty, resultRows } from "../../cells/programme/beside";
import { resultCell, shownUnit, toCommonestUnit } from "../../cells/programme/common-unit";
import { type ReadSample, gather } from "../../cells/read-sample";
import { shortList } from "../../cells/wording";
import { ADJUSTMENTS, type Adjustment, adjustPValues } from "../../core/inference/multiplicity";
import { boundAtRank } from "../../core/nonparametric/order-statistic";
import { rankTest } from "../../core/nonparametric/rank-tests";
import { type Ratio, geometricRatio } from "../../core/programme/ratio";
import { countAbove, isNeverDetected } from "../../core/programme/verdict";
import { repeat } from "../../core/progress";
import { type Declined, attempt, badInput, given, isDeclined, noEstimate, orDeclined } from "../../core/refusal";
import type { Sample } from "../../core/sample/sample";
import { type Caution, about, caution, cautionsAmong } from "../cautions";
import { fewMeasuredCaution } from "../cautions/checks";
import { comparingCautions, plausibilityCautions } from "../cautions/plausibility";
import type { Finding, Formula } from "../formula";
import { higherOf } from "../hypothesis";
import type { Bounded } from "../kaplan-meier";
import { UTL } from "../utl";
import { BACKGROUND_COVERAGE, contrastTable } from "./contrast-table";

/** The reference's results for one key of `by`. */
export interface Background {
  sample: Sample;
  unit: string;
  /** `fitted` is false where too little is measured, and the highest result stands in. */
  utl: Bounded & { fitted: boolean };
  cautions: Caution[];
}

export interface Contrasted {
  background: Background;
  ratio: Ratio | Declined;
  test: { p: number; adjusted: number; higher: boolean } | Declined;
  aboveBackground: number;
  verdict: "Higher" | "Lower" | "No clear difference";
}

export interface ContrastRow extends Finding {
  /** Those of `by`. */
  keys: (string | number)[];
  group: string | number;
  /** Undefined where a cell cannot be read. */
  sample: Sample | undefined;
  contrasted: Contrasted | Declined;
}

export interface ContrastFinding extends Finding {
  confidence: number;
  adjustment: Adjustment;
  headings: string[];
  reference: string;
  rows: ContrastRow[];
}

function backgroundOf(column: Column, rows: readonly number[], confidence: number): Background {
  const { sample, unit } = gather(column, rows);
  if (sample.size === 0) throw noEstimate("It has no results.");
  const cells = resultRows(column, rows).map((row) => resultCell(column.lower[row], column.upper[row]));
  const found =
    fewMeasuredCaution(sample).length > 0
      ? undefined
      : given(attempt(() => UTL.find(cells, null, null, "lognormal", BACKGROUND_COVERAGE, confidence)));
  const value = given(found?.fitted)?.utl.value ?? NaN;
  return found && !Number.isNaN(value)
    ? { sample, unit, utl: { value, below: false, fitted: true }, cautions: about("Background UTL", found.cautions) }
    : { sample, unit, utl: { ...boundAtRank(sample, sample.size), fitted: false }, cautions: [] };
}

function compare(read: ReadSample, background: Background, confidence: number): Contrasted {
  const { sample, unit } = read;
  if (sample.size === 0) throw noEstimate("No results.");
  if (unit && background.unit && unit !== background.unit)
    throw badInput(`Its unit is ${shownUnit(unit)}, and the reference's is ${shownUnit(background.unit)}.`);
  const pair = [sample, background.sample];
  const ratio = attempt(() => {
    if (read.notPositive) throw badInput(`${read.notPositive}, and a ratio needs positive results.`);
    return geometricRatio(sample, background.sample, confidence);
  });
  const test = attempt(() => ({ p: rankTest(pair, "peto").p, adjusted: NaN, higher: higherOf(pair, "peto") === 0 }));
  return {
    background,
    ratio: orDeclined(ratio),
    test: orDeclined(test),
    aboveBackground: countAbove(sample, background.utl.value),
    verdict: "No clear difference",
  };
}

/** With fewer results on a side, the test's p-values are lower than any shuffle of the ranks could give. */
const FEWEST_ON_A_SIDE = 5;

/**
 * The test is too ready to find the smaller of two samples higher, the more so the smaller it is. The margin that
 * a verdict needs to be sure comes from docs/validation/programme.md.
 */
function marginCaution(sample: Sample, { background, test, verdict }: Contrasted, confidence: number): Caution[] {
  if (verdict === "No clear difference" || isDeclined(test)) return [];
  const [high, low] = test.higher ? [sample, background.sample] : [background.sample, sample];
  const margin = Math.max(1, low.size / high.size) ** 2 * (Math.min(high.size, low.size) < FEWEST_ON_A_SIDE ? 4 : 1);
  const isThin = low.size > 2 * high.size && fewMeasuredCaution(high).length > 0;
  const isSure = !isThin && margin * test.adjusted < 1 - confidence;
  return isSure ? [] : [caution("verdictOnFew", { results: sample.size, reference: background.sample.size })];
}

/** A ratio this far from 1 matters, whatever the ranks can confirm. */
const LARGE_RATIO = 2;

function cautionsOn(sample: Sample, contrasted: Contrasted, confidence: number): Caution[] {
  const { background, ratio, verdict } = contrasted;
  const pair = [sample, background.sample];
  if (pair.every(isNeverDetected)) return [];
  const { value = NaN, lower = 0, upper = Infinity } = given(ratio) ?? {};
  const measured = Math.min(sample.values.length, background.sample.values.length);
  return cautionsAmong(
    ...marginCaution(sample, contrasted, confidence),
    verdict === "No clear difference" &&
      !Number.isNaN(value) &&
      (lower > LARGE_RATIO || upper < 1 / LARGE_RATIO) &&
      caution("differenceUnconfirmed", { higher: lower > 1 }),
    ((verdict === "Higher" && (value < 1 || upper < 1)) || (verdict === "Lower" && (value > 1 || lower > 1))) &&
      caution("ratioAgainstRanks"),
    !Number.isNaN(value) &&
      pair.some((one) => fewMeasuredCaution(one).length > 0) &&
      caution("ratioOnFewMeasured", { measured }),
    ...(Number.isNaN(value) ? [] : comparingCautions(pair)),
    ...plausibilityCautions(sample, { upper: sample.values.at(-1), confidence }),
    ...background.cautions,
  );
}

function nameOf({ keys }: Group): string | number {
  return keys.length === 1 ? keys[0] : keys.join(" / ");
}

/** The groups that are pooled as the reference. */
function referenceAmong(groups: readonly Group[], reference: Argument): number[] {
  const names = groups.map((group) => String(nameOf(group)));
  const cells = cellsOf(reference, "reference");
  const wanted = cells.length > 1 ? cells.filter((cell) => !isEmpty(cell)) : cells;
  const indices = (wanted.length > 0 ? wanted : [""]).map((cell) => {
    const index = names.map(foldedKey).indexOf(foldedKey(cell));
    if (index < 0) throw badInput(`reference is ${quoted(cell)}, which is no group. Give one of: ${shortList(names)}.`);
    return index;
  });
  return [...new Set(indices)];
}

/** Adjusts over every test of the table, since any one of them can raise the alarm. */
function judge(rows: readonly ContrastRow[], adjustment: Adjustment, confidence: number): void {
  const tested = rows.flatMap(({ contrasted }) =>
    isDeclined(contrasted) || isDeclined(contrasted.test) ? [] : [{ contrasted, test: contrasted.test }],
  );
  const pValues = tested.map(({ test }) => test.p);
  adjustPValues(pValues, adjustment).forEach((adjusted, i) => {
    const { contrasted, test } = tested[i];
    test.adjusted = adjusted;
    if (adjusted < 1 - confidence) contrasted.verdict = test.higher ? "Higher" : "Lower";
  });
}

function find(...[values, groupCells, reference, by, limits, confidence, adjust, titles]: Argument[]): ContrastFinding {
  const level = readUpperConfidence(confidence);
  const adjustment = readChoice(adjust, "adjust", ADJUSTMENTS);
  const column = readColumn(values, readBands(limits, undefined).limits);
  if (isAbsent(groupCells)) throw badInput("groups is missing. Select the column that names each result's site.");
  const { groups, numbers } = groupNumbers(groupCells, column);
  const home = referenceAmong(groups, reference);
  const grouped = groups.flatMap(({ rows }) => rows);
  const parts = isAbsent(by) ? { headings: [], groups: [{ keys: [], rows: grouped }] } : readGroups(by, column);
  const isGrouped = new Set(grouped);
  const rows: ContrastRow[] = [];
  repeat(parts.groups.length, (i) => {
    const { keys, rows: own } = parts.groups[i];
    toCommonestUnit(column, resultRows(column, own));
    const members = groups.map((): number[] => []);
    for (const row of own) if (isGrouped.has(row)) members[numbers[row]].push(row);
    const background = orDeclined(
      attempt(() =>
        backgroundOf(
          column,
          home.flatMap((j) => members[j]),
          level,
        ),
      ),
    );
    members.forEach((member, j) => {
      const group = nameOf(groups[j]);
      const isFilled = member.some((row) => column.status[row] === Status.result);
      if (home.includes(j) || member.length === 0 || (!isFilled && [group, ...keys].includes(BLANK_KEY))) return;
      const read = orDeclined(attempt(() => gather(column, member)));
      const contrasted = isDeclined(read)
        ? read
        : isDeclined(background)
          ? { declined: `The reference cannot serve. ${background.declined}` }
          : orDeclined(attempt(() => compare(read, background, level)));
      const cautions = cautionsAmong(groups[j].mayBeBlank && caution("groupMayBeBlank"));
      rows.push({ keys, group, sample: given(read)?.sample, contrasted, notes: given(read)?.notes ?? [], cautions });
    });
  });
  if (rows.length === 0) throw badInput("groups holds no group but the reference. Check the groups range.");
  judge(rows, adjustment, level);
  for (const { sample, contrasted, cautions } of rows)
    if (sample && !isDeclined(contrasted)) cautions.push(...cautionsOn(sample, contrasted, level));
  // `Group` is the heading of the groups that are compared.
  const own = parts.headings.map((heading) => heading.replace(/^Group(?= \d+$|$)/, "By"));
  const [headings, name] = [headingsOr(titles, own), home.map((i) => nameOf(groups[i])).join(" + ")];
  return { confidence: level, adjustment, headings, reference: name, rows, notes: [], cautions: [] };
}

export const CONTRAST: Formula<ContrastFinding> = { find, view: contrastTable, heavy: true };
