// Separate columns of results, flags, limits and units, joined into one column in lab notation.
import { badInput } from "../core/refusal";
import { type Argument, type Cell, type Cells, type Table, cellsOf, isBlank, quoted, shapeOf, viewOf } from "./cell";
import { PROBLEM_MARK } from "./column";
import {
  ANY_OTHER_FLAG,
  FLAG_PRECEDENCE,
  type FlagKey,
  type FlagMeaning,
  binaryFlagMeaning,
  binaryMeaningOfHeading,
  foldedFlag,
  selfEvidentMeaning,
  truthOf,
} from "./flags";
import { type Conventions, type Joined, joinRow } from "./join-row";
import { intervalText, headsResults, readCell } from "./notation";
import { type StyleSource, numberText, styleOf } from "./number-text";
import { canonicalUnit, conversionPower, shiftedBy, unitSuffix } from "./units";

export const PROBLEM_POLICIES = ["refuse", "mark", "omit"] as const;

export interface JoinInput extends Conventions {
  results: Argument;
  flags: Argument;
  lod: Argument;
  loq: Argument;
  units: Argument;
  limitUnits: Argument;
  limitTypes: Argument;
  flagKey: FlagKey;
  toUnit: string;
  onProblem: (typeof PROBLEM_POLICIES)[number];
}

/** A cell for each row, from one cell or from a column. */
function perRow(argument: Argument, name: string, length: number): (row: number) => Cell {
  const cells = viewOf(argument, name);
  if (cells.length <= 1) return () => (cells.length === 1 ? cells.at(0) : null);
  if (cells.length !== length)
    throw badInput(
      `results has ${length} cells and ${name} has ${cells.length}. Give one ${name} for all rows, or one for each.`,
    );
  return cells.at;
}

function textOf(cell: Cell): string {
  return cell === 0 || isBlank(cell) || /^(none|n\/?a|-+)$/i.test(String(cell).trim()) ? "" : String(cell).trim();
}

function flagColumns(flags: Argument, length: number): (readonly Cell[])[] {
  const { rows, columns } = shapeOf(flags);
  if (rows * columns === length && !(length === 1 && cellsOf(flags, "flags")[0] === 0))
    return [cellsOf(flags, "flags")];
  if (rows === length && columns > 1)
    return Array.from({ length: columns }, (_, j) => (flags as Cell[][]).map((row) => row[j]));
  if (rows * columns <= 1 && !textOf(cellsOf(flags, "flags")[0] ?? null)) return [];
  throw badInput(`results has ${length} cells and flags has ${rows} rows. Give a flag cell for each result.`);
}

/** A flag's meaning, or the reason that it has none. */
type FlagReader = (row: number) => FlagMeaning | { reason: string } | undefined;

function flagReader(cells: readonly Cell[], start: number, key: FlagKey): FlagReader {
  const folded = new Map([...new Set(cells.slice(start))].map((cell) => [cell, foldedFlag(cell)]));
  const body = new Set(folded.values());
  // Beside flags such as "<", a 0 is a blank cell as Excel hands it over.
  const binary =
    [...body].every((flag) => flag === "" || truthOf(flag) !== undefined) &&
    [...body].some((flag) => flag !== "" && !key.stated.has(flag));
  const yesMeans = key.yesMeans ?? (start > 0 ? binaryMeaningOfHeading(cells[0]) : undefined);
  if (binary && !yesMeans) {
    throw badInput(
      'Flags of 0/1, TRUE/FALSE or Y/N mean opposite things in different tools. Say what 1 means with flag_means: "detected", "censored" or "greater". If flags is all blank, leave it out.',
    );
  }
  const zeroIsBlank = !binary || [...body].some((flag) => flag.length > 0 && flag !== "0" && flag !== "1");
  return (row) => {
    const flag = folded.get(cells[row]) ?? "";
    if (flag === "" || (cells[row] === 0 && zeroIsBlank)) return undefined;
    const truth = truthOf(flag);
    const meaning =
      key.stated.get(flag) ??
      selfEvidentMeaning(flag) ??
      (yesMeans && truth !== undefined && (binary || key.yesMeans) ? binaryFlagMeaning(truth, yesMeans) : undefined) ??
      key.stated.get(ANY_OTHER_FLAG);
    return (
      meaning ?? {
        reason: `has the unknown flag ${quoted(cells[row])}. Say what it means with flag_means, as in "${flag.slice(0, 20).toUpperCase()}=detected" (or censored, greater, missing).`,
      }
    );
  };
}

function limitIn(cell: Cell, style: StyleSource): { value: number; unit: string } | undefined {
  const reading = readCell(cell, style);
  if (reading.kind === "measured" || reading.kind === "below")
    return { value: reading.value || NaN, unit: reading.unit };
  return reading.kind === "blank" || reading.kind === "zero" || reading.kind === "missing"
    ? { value: NaN, unit: "" }
    : undefined;
}

/** Each row's result or problem, on demand, since a full column of them would not fit in memory. */
export function joinRows(input: JoinInput): { cells: Cells; start: number; rowAt(row: number): Joined } {
  const cells = viewOf(input.results, "results");
  const { rows: height, columns: width } = shapeOf(input.results);
  if (cells.length === 0 || (height > 1 && width > 1))
    throw badInput("results must be one column of cells. Select the column with the results.");
  const columns = flagColumns(input.flags, cells.length);
  const start = Number(headsResults(cells.at(0)));
  const readers = columns.map((column) => flagReader(column, start, input.flagKey));
  const [lod, loq, units, limitUnits, limitTypes] = (["lod", "loq", "units", "limitUnits", "limitTypes"] as const).map(
    (name) =>
      perRow(
        input[name],
        name.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`),
        cells.length,
      ),
  );
  const style = styleOf(() =>
    cellsOf(input.results, "results")
      .slice(start)
      .flatMap((cell, i) => [cell, lod(start + i), loq(start + i)]),
  );

  const rowAt = (row: number): Joined => {
    const cell = cells.at(row);
    if (row < start) return { kind: "blank" };
    const found = readers.map((reader) => reader(row));
    const flag = FLAG_PRECEDENCE.find((meaning) => found.includes(meaning));
    const unknown = found.find((meaning) => typeof meaning === "object");
    if (unknown && flag !== "missing") return { kind: "problem", reason: unknown.reason };
    const limits = [limitIn(lod(row), style), limitIn(loq(row), style)];
    const reading = readCell(cell, style);
    const plainDetect = reading.kind === "measured" && reading.value > 0 && (flag ?? "detected") === "detected";
    if (limits.includes(undefined) && !plainDetect) {
      return {
        kind: "problem",
        reason: `has the limit ${quoted(limits[0] ? loq(row) : lod(row))}, which is not a clear number. Correct it.`,
      };
    }
    // An empty row reaches us as zeros, and a 0 flag would make it a nondetect.
    const empty =
      (reading.kind === "zero" || reading.kind === "blank") &&
      columns.length > 0 &&
      columns.every((column) => column[row] === 0);
    if (
      empty &&
      limits.every((limit) => Number.isNaN(limit?.value)) &&
      reading.kind === "zero" &&
      input.zeroMeans === "missing"
    )
      return { kind: "blank" };
    const parts = {
      cell,
      reading,
      flag,
      lod: limits[0]?.value ?? NaN,
      loq: limits[1]?.value ?? NaN,
      unit: textOf(units(row)),
      limitUnit: limits[0]?.unit || limits[1]?.unit || textOf(limitUnits(row)),
      limitType: textOf(limitTypes(row)),
    };
    return joinRow(parts, input);
  };

  const last = cells.length - 1;
  const oneLimitForAll = [input.lod, input.loq].every((limit) => cellsOf(limit, "A limit").length <= 1);
  if (
    oneLimitForAll &&
    input.zeroMeans === "missing" &&
    cells.at(last) === 0 &&
    rowAt(last).kind === "result" &&
    columns.every((column) => column[last] === 0)
  ) {
    throw badInput(
      'The last row has 0 as result and flag, which is also how Excel hands over an empty row. Select only the filled rows; if it is filled, set zero_means to "nondetect".',
    );
  }
  return { cells, start, rowAt };
}

/** The column in lab notation. Units are written only where they differ, so that mixed ones are never pooled. */
export function joinColumns(input: JoinInput): Table {
  const { cells, start, rowAt } = joinRows(input);
  const firstBands = new Set<number>();
  const units = new Set<string>();
  for (let i = start; i < cells.length; i++) {
    const row = rowAt(i);
    if (row.kind !== "result") continue;
    if (row.lower === -Infinity) firstBands.add(row.upper);
    if (row.unit) units.add(row.unit);
  }
  const powers = new Map(
    [...units].map((unit) => [unit, input.toUnit ? conversionPower(unit, input.toUnit) : undefined]),
  );
  const finalUnit = (unit: string): string => (powers.get(unit) === undefined ? unit : input.toUnit);
  const mixed = new Set([...units].map((unit) => canonicalUnit(finalUnit(unit)))).size > 1;

  const texts = new Map<string, string>();
  // Most censored cells repeat a few texts, which then need to be held only once.
  const shared = (text: string): string => texts.get(text) ?? (texts.size < 1000 && texts.set(text, text), text);
  const cellAt = (i: number): string | number => {
    if (i < start) return String(cells.at(i));
    const row = rowAt(i);
    if (row.kind === "result") {
      const power = powers.get(row.unit) ?? 0;
      const lower = shiftedBy(row.lod !== undefined && firstBands.has(row.lod) ? row.lod : row.lower, power);
      const upper = shiftedBy(row.upper, power);
      const suffix = mixed ? unitSuffix(finalUnit(row.unit)) : "";
      if (lower < upper) return shared(intervalText(lower, upper) + suffix);
      return suffix || lower === 0 ? numberText(lower) + suffix : lower;
    }
    if (row.kind === "label") return input.onProblem === "omit" ? "NA" : String(cells.at(i));
    if (row.kind !== "problem") return row.kind === "blank" ? "" : "NA";
    if (input.onProblem === "refuse") throw badInput(`Row ${i + 1} of results ${row.reason}`);
    return input.onProblem === "omit" ? "NA" : PROBLEM_MARK + row.reason;
  };
  return Array.from({ length: cells.length }, (_, i) => [cellAt(i)]);
}
