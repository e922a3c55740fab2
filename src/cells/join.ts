// Separate columns of results, flags, limits and units, joined into one column in lab notation.
import { badInput } from "../core/refusal";
import { type Steps, eachRow } from "../core/steps";
import { type Argument, type Cell, type Cells, cellsOf, isBlank, isErrorValue, quoted, shapeOf, viewOf } from "./cell";
import { PROBLEM_MARK } from "./column";
import { type Fill, decimalsOf, limitBehind } from "./fill";
import { flagColumns, flagReader, labelIn } from "./flag-columns";
import { FLAG_PRECEDENCE, type FlagKey, type FlagMeaning } from "./flags";
import { type Conventions, type Joined, joinRow } from "./join-row";
import { type Reading, headsResults, intervalText, markOf, readCell } from "./notation";
import { type StyleSource, numberText, styleOf } from "./number-text";
import { remembered } from "./remembered";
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
  /** Filled in each row whose blank result is a nondetect. */
  blankRows: Argument;
  fill: Fill;
  /** Where given, no other first cell is a heading. */
  heading: string;
}

/** What `read` makes of each row's cell, from one cell or from a column. */
function perRow<T>(argument: Argument, name: string, length: number, read: (cell: Cell) => T): (row: number) => T {
  const cells = viewOf(argument, name);
  if (cells.length <= 1) {
    const only = read(cells.length === 1 ? cells.at(0) : null);
    return () => only;
  }
  if (cells.length !== length)
    throw badInput(
      `results has ${length} cells and ${name} has ${cells.length}. Give one ${name} for all rows, or one for each.`,
    );
  const readOnce = remembered(read);
  return (row) => readOnce(cells.at(row));
}

/** `value` is NaN where the row has no limit. `unclear` is a cell that is no number. */
function limitIn(cell: Cell, style: StyleSource): { value: number; unit: string; unclear?: Cell } {
  const reading = readCell(cell, style);
  if (reading.kind === "measured" || reading.kind === "below")
    return { value: reading.value || NaN, unit: reading.unit };
  const none = reading.kind === "blank" || reading.kind === "zero" || reading.kind === "missing";
  return { value: NaN, unit: "", unclear: none ? undefined : cell };
}

function stronger(x: FlagMeaning | undefined, y: FlagMeaning | undefined): FlagMeaning | undefined {
  return x && y ? FLAG_PRECEDENCE[Math.min(FLAG_PRECEDENCE.indexOf(x), FLAG_PRECEDENCE.indexOf(y))] : (x ?? y);
}

/** A result's text, with what `flag_means` says of its mark, such as "*", or of the whole word, such as "n.b.". */
function textReader(key: FlagKey, style: StyleSource): (text: string) => { reading: Reading; flag?: FlagMeaning } {
  return remembered((text) => {
    const reading = readCell(text, style);
    const flag = key.stated.size > 0 ? key.stated.get(markOf(text)) : undefined;
    const isWord = reading.kind === "missing" || reading.kind === "unreadable";
    return { reading: isWord && flag && flag !== "detected" ? { kind: "blank" } : reading, flag };
  });
}

function unfilling(cells: Cells, fill: Fill): ((value: number) => number) | undefined {
  if (fill === "limit") return undefined;
  const values = new Set<Cell>();
  for (let i = 0; i < cells.length && values.size < 1000; i++) values.add(cells.at(i));
  const decimals = Math.max(0, ...[...values].map(Number).filter(Number.isFinite).map(decimalsOf));
  return remembered((value) => limitBehind(value, fill, decimals));
}

/** Each row's result or problem, on demand. */
export function joinRows(input: JoinInput): { cells: Cells; start: number; rowAt(row: number): Joined } {
  const cells = viewOf(input.results, "results");
  const { length } = cells;
  const { rows: height, columns: width } = shapeOf(input.results);
  if (length === 0 || (height > 1 && width > 1))
    throw badInput("results must be one column of cells. Select the column with the results.");
  const columns = flagColumns(input.flags, length);
  const start = Number(input.heading ? String(cells.at(0)).trim() === input.heading : headsResults(cells.at(0)));
  const readers = columns.map((column) => flagReader(column, start, input.flagKey));
  const style = styleOf(() =>
    [input.results, input.lod, input.loq].flatMap((argument) => {
      const all = cellsOf(argument, "results");
      return [...new Set(all.length > 1 ? all.slice(start) : all)];
    }),
  );
  const lodAt = perRow(input.lod, "lod", length, (cell) => limitIn(cell, style));
  const loqAt = perRow(input.loq, "loq", length, (cell) => limitIn(cell, style));
  const unitAt = perRow(input.units, "units", length, labelIn);
  const limitUnitAt = perRow(input.limitUnits, "limit_units", length, labelIn);
  const limitTypeAt = perRow(input.limitTypes, "limit_types", length, labelIn);
  const blankIsNondetect = perRow(input.blankRows, "blank_rows", length, (cell) => Boolean(cell) && !isBlank(cell));
  const readText = textReader(input.flagKey, style);
  const isError = remembered(isErrorValue);
  const unfill = unfilling(cells, input.fill);

  const rowAt = (row: number): Joined => {
    if (row < start) return { kind: "blank" };
    const cell = cells.at(row);
    const text = typeof cell === "string" ? readText(cell) : undefined;
    const reading = text?.reading ?? readCell(cell, style);
    let flag = text?.flag;
    let unknown: string | undefined;
    for (let j = 0; j < readers.length; j++) {
      const found = readers[j](columns[j][row]);
      if (typeof found === "object") unknown ??= found.reason;
      else flag = stronger(flag, found);
    }
    if (unknown && flag !== "missing") return { kind: "problem", reason: unknown };
    const empty = reading.kind === "blank" || (reading.kind === "zero" && input.zeroMeans === "missing");
    if (empty && !flag && blankIsNondetect(row)) flag = "nondetect";
    const lod = lodAt(row);
    const loq = loqAt(row);
    const unclear = lod.unclear ?? loq.unclear;
    const plainDetect = reading.kind === "measured" && reading.value > 0 && (flag ?? "detected") === "detected";
    if (unclear !== undefined && !plainDetect && flag !== "missing")
      return { kind: "problem", reason: `has the limit ${quoted(unclear)}, which is not a clear number. Correct it.` };
    // An empty row reaches us as zeros, and a 0 flag would make it a nondetect.
    const noLimit = Number.isNaN(lod.value) && Number.isNaN(loq.value);
    if (empty && reading.kind === "zero" && noLimit && columns.length > 0 && columns.every((flags) => flags[row] === 0))
      return { kind: "blank" };
    const unit = unitAt(row);
    if (isError(unit) && !empty)
      return { kind: "problem", reason: `has the error ${quoted(unit)} as its unit. Mend the formula in that cell.` };
    const limitUnit = lod.unit || loq.unit || limitUnitAt(row);
    return joinRow(
      { cell, reading, flag, lod: lod.value, loq: loq.value, unit, limitUnit, limitType: limitTypeAt(row), unfill },
      input,
    );
  };

  const last = length - 1;
  if (
    [input.lod, input.loq].every((limit) => viewOf(limit, "A limit").length <= 1) &&
    input.zeroMeans === "missing" &&
    cells.at(last) === 0 &&
    rowAt(last).kind === "result" &&
    !blankIsNondetect(last) &&
    columns.every((column) => column[last] === 0)
  ) {
    throw badInput(
      'The last row has 0 as result and flag, which is also how Excel hands over an empty row. Select only the filled rows; if it is filled, set zero_means to "nondetect".',
    );
  }
  return { cells, start, rowAt };
}

export interface JoinedColumn {
  /** In lab notation. Units are written only where they differ, so that mixed ones are never pooled. */
  cells: (string | number)[];
  /** Why a row is no result, by its index. Each completes "Row 3 …". */
  faults: Map<number, string>;
}

export function* joining(input: JoinInput): Steps<JoinedColumn> {
  const { cells, start, rowAt } = joinRows(input);
  const joined = new Array<string | number>(cells.length).fill("");
  const faults = new Map<number, string>();
  if (start > 0) joined[0] = String(cells.at(0));
  // How a result is written depends on all the others, so the results wait here.
  const [lowers, uppers, lods] = [0, 1, 2].map(() => new Float64Array(cells.length).fill(NaN));
  const unitIndexes = new Uint32Array(cells.length);
  const units = new Map<string, number>();
  const firstBands = new Set<number>();
  const omit = input.onProblem === "omit";
  yield* eachRow(start, cells.length, (i) => {
    const row = rowAt(i);
    if (row.kind === "result") {
      lowers[i] = row.lower;
      uppers[i] = row.upper;
      lods[i] = row.lod ?? NaN;
      unitIndexes[i] = units.get(row.unit) ?? units.set(row.unit, units.size).size - 1;
      if (row.lower === -Infinity) firstBands.add(row.upper);
    } else if (row.kind === "problem") {
      if (input.onProblem === "refuse") throw badInput(`Row ${i + 1} of results ${row.reason}`);
      faults.set(i, row.reason);
      joined[i] = omit ? "NA" : PROBLEM_MARK + row.reason;
    } else if (row.kind === "label") {
      faults.set(i, `holds ${quoted(cells.at(i))}, and has no limit. Give the LOD or LOQ.`);
      joined[i] = omit ? "NA" : String(cells.at(i));
    } else if (row.kind === "missing") joined[i] = "NA";
  });

  const finals = [...units.keys()].map((unit) => {
    const power = unit && input.toUnit ? conversionPower(unit, input.toUnit) : undefined;
    return { power: power ?? 0, unit: power === undefined ? unit : input.toUnit };
  });
  const mixed = new Set(finals.filter(({ unit }) => unit).map(({ unit }) => canonicalUnit(unit))).size > 1;
  const writers = finals.map(({ power, unit }) => {
    const suffix = mixed ? unitSuffix(unit) : "";
    const write = (from: number, to: number): string | number => {
      const [lower, upper] = [shiftedBy(from, power), shiftedBy(to, power)];
      if (lower < upper) return intervalText(lower, upper) + suffix;
      return suffix || lower === 0 ? numberText(lower) + suffix : lower;
    };
    const below = remembered((limit: number) => write(-Infinity, limit));
    const exactly = remembered((value: number) => write(value, value));
    return (lower: number, upper: number): string | number => {
      if (lower === upper) return power === 0 && !suffix && lower !== 0 ? lower : exactly(lower);
      return lower === -Infinity ? below(upper) : write(lower, upper);
    };
  });
  yield* eachRow(start, cells.length, (i) => {
    if (Number.isNaN(lowers[i])) return;
    joined[i] = writers[unitIndexes[i]](lods[i] > 0 && firstBands.has(lods[i]) ? lods[i] : lowers[i], uppers[i]);
  });
  return { cells: joined, faults };
}
