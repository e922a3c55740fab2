// The formulas that reshape a laboratory's table into a column for the others.
import { type Argument, type Cell, MAX_CELLS, type Table, cellsOf, quoted, shapeOf } from "../cells/cell";
import { FILLS } from "../cells/fill";
import { readFlagKey } from "../cells/flags";
import { BLANK_KEY, filledDown, foldedKey } from "../cells/groups";
import { type JoinInput, PROBLEM_POLICIES, joining } from "../cells/join";
import { ESTIMATE_USES, NEGATIVE_MEANINGS, ZERO_MEANINGS } from "../cells/join-row";
import { readBands } from "../cells/limits";
import { intervalText } from "../cells/notation";
import { isOmitted, readChoice, readWhole } from "../cells/options";
import { asResult } from "../cells/programme/beside";
import { remembered } from "../cells/remembered";
import { badInput } from "../core/refusal";
import { atOnce } from "../core/steps";
import { topOf } from "../core/sample/design";
import { bandsOf } from "../core/sample/sample";

export function joinInputOf(
  ...[
    results,
    flags,
    lod,
    loq,
    flagMeans,
    zeroMeans,
    negativeMeans,
    units,
    limitUnits,
    limitTypes,
    toUnit,
    onProblem,
    blankRows,
    fill,
    estimates,
    heading,
  ]: Argument[]
): JoinInput {
  return {
    results,
    flags,
    lod,
    loq,
    units,
    limitUnits,
    limitTypes,
    flagKey: readFlagKey(flagMeans),
    zeroMeans: readChoice(zeroMeans, "zero_means", ZERO_MEANINGS),
    negativeMeans: readChoice(negativeMeans, "negative_means", NEGATIVE_MEANINGS),
    toUnit: isOmitted(toUnit) ? "" : String(cellsOf(toUnit, "to_unit")[0]),
    onProblem: readChoice(onProblem, "on_problem", PROBLEM_POLICIES),
    blankRows,
    fill: readChoice(fill, "fill", FILLS),
    estimates: readChoice(estimates, "estimates", ESTIMATE_USES),
    heading: isOmitted(heading) ? "" : String(cellsOf(heading, "heading")[0]).trim(),
  };
}

export function data(...args: Argument[]): Table {
  return atOnce(joining(joinInputOf(...args))).cells.map((cell) => [cell]);
}

export function where(...[values, ...conditions]: Argument[]): Table {
  const { rows, columns } = shapeOf(values);
  const cells = cellsOf(values, "values");
  let kept = Array.from({ length: rows }, (_, row) => row);
  for (let i = 0; i === 0 || i < conditions.length; i += 2) {
    const [name, keys, key] = [
      `keys${i / 2 + 1}`,
      cellsOf(conditions[i], "keys"),
      cellsOf(conditions[i + 1], "key")[0] ?? null,
    ];
    if (i > 0 && keys.length <= 1 && isOmitted(conditions[i])) continue;
    if (keys.length !== rows)
      throw badInput(`values has ${rows} rows and ${name} has ${keys.length} cells. Give a key for each row.`);
    const wanted = key === BLANK_KEY ? "" : foldedKey(key);
    const matches = remembered((cell: Cell) => foldedKey(cell) === wanted);
    kept = kept.filter((row) => matches(keys[row]));
    if (kept.length === 0) throw badInput(`No row is left that has ${quoted(key)} in ${name}. Check the spelling.`);
  }
  return kept.map((row) => cells.slice(row * columns, (row + 1) * columns).map(asResult));
}

export function fillDown(...[keys]: Argument[]): Table {
  if (shapeOf(keys).columns !== 1)
    throw badInput("keys must be one column of cells. Select the column with the names.");
  return filledDown(cellsOf(keys, "keys")).map((cell) => [asResult(cell)]);
}

export function counts(...[limits, counts, above]: Argument[]): Table {
  const bands = readBands(limits, counts);
  if (bands.limits.length === 0) throw badInput("limits is missing. Give the limits that the counts belong to.");
  const top = { lower: topOf(bands.limits), upper: Infinity, count: readWhole(above, "above", 0, MAX_CELLS, 0) };
  const intervals = [...bandsOf(bands.limits, bands.counts), top];
  const total = intervals.reduce((sum, { count }) => sum + count, 0);
  if (total === 0 || total > MAX_CELLS)
    throw badInput(
      `The counts add up to ${total}, and a column holds from 1 to a limit of 1,048,576. Check the counts.`,
    );
  return intervals.flatMap(({ lower, upper, count }) =>
    Array.from({ length: count }, () => [intervalText(lower, upper)]),
  );
}
