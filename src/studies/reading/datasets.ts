// From a layout and the user's answers to the expressions that feed the formulas.
import { type Cell, isBlank } from "../../cells/cell";
import { foldedFlag, selfEvidentMeaning } from "../../cells/flags";
import { headsResults, readCell } from "../../cells/notation";
import { type RangeExpression, range } from "../../tables/area";
import { type Grid, type Layout, columnsWith, distinctCells, headingOf, textOf } from "../../tables/layout";
import { FLAG_QUESTION, type Question, answerTo, binaryQuestion } from "../../tables/questions";
import {
  type Run,
  type Source,
  cellIn,
  cellsAlong,
  columnRange,
  dataRows,
  hasAnalytesInRows,
  lengthOf,
  positionIn,
  resultSources,
  rowName,
  spanOf,
  unitInHeading,
} from "../../tables/sources";
import { type Expression, call, sideBySide } from "../formula-tree";

export interface Reading {
  questions: readonly Question[];
  /** Typed in, for results whose table gives none. */
  lod?: number;
  loq?: number;
  toUnit?: string;
  omitProblems?: boolean;
}

export interface Dataset {
  name: string;
  unit: string;
  /** A column in lab notation. */
  values: Expression;
  /** The cells behind `values`, the rectangle around them, and the arguments of CENS.DATA that join them. A count table has none. */
  origin?: { run: Run; results: RangeExpression; joinArguments: Expression[] };
  /** Whether the table's other columns run beside `values`, row for row. */
  aligned: boolean;
  /** The standard that the table gives: a column that runs beside `values`, or one cell. */
  standard?: RangeExpression;
}

/** A column for use as keys or as x, where a blank must not turn into 0. */
export function keyRange(grid: Grid, layout: Layout, column: number): RangeExpression {
  return { ...columnRange(layout, column), keepBlanks: distinctCells(grid, layout, column).some(isBlank) };
}

function keepingBlanks(run: Run, keepBlanks = true): Run {
  return run.kind === "range"
    ? { ...run, keepBlanks }
    : { ...run, parts: run.parts.map((part) => ({ ...part, keepBlanks })) };
}

function textsAlong(grid: Grid, run: Run): Cell[] {
  return [...new Set(cellsAlong(grid, run).filter((cell) => typeof cell === "string"))];
}

/** With only a column of LODs, "<LOQ" would otherwise be read as below the LOD. */
function lacksLoq({ results, flags, lod, loq }: Source, grid: Grid): boolean {
  if (!lod || loq) return false;
  return (
    textsAlong(grid, results).some((cell) => readCell(cell, () => "point").kind === "unquantified") ||
    flags
      .flatMap((run) => textsAlong(grid, run))
      .some((cell) => /^(unquantified|low)$/.test(selfEvidentMeaning(foldedFlag(cell)) ?? ""))
  );
}

/** The `blank_rows` argument: the fullest other column, so that an empty or skipped row is no nondetect. */
function sampledRows(grid: Grid, layout: Layout, { results }: Source): Expression {
  if (spanOf(results).top === spanOf(results).bottom) return 1;
  const rows = dataRows(grid, layout);
  const filled = layout.roles.map(
    (_, column) => rows.filter((row) => grid[row][column] && !isBlank(grid[row][column])).length,
  );
  const isNumber = (column: number): number => Number(typeof grid[rows[0]][column] === "number");
  const [fullest] = [...filled.keys()].sort((i, j) => filled[j] - filled[i] || isNumber(i) - isNumber(j));
  return keepingBlanks(columnRange(layout, fullest));
}

/** The `heading` argument, where the first result would otherwise pass for one. */
function headingArgument(grid: Grid, layout: Layout, { results }: Source): string | undefined {
  if (!headsResults(cellIn(grid, results, 0))) return undefined;
  const heading = String(grid[layout.headerRow]?.[positionIn(results, 0).column] ?? "").trim();
  return heading || "none";
}

function flagMeansOf({ flags }: Source, { questions }: Reading): { text: string | undefined; binary: boolean } {
  const columns = flags.flatMap((run) =>
    run.kind === "range" && run.left === run.right
      ? [run.left]
      : Array.from({ length: lengthOf(run) }, (_, i) => positionIn(run, i).column),
  );
  const yesMeans = columns.map((column) => answerTo(questions, binaryQuestion(column))).find(Boolean);
  const stated = questions.flatMap(({ id, answer, ofMark }) => {
    const flag = id.slice(FLAG_QUESTION.length);
    const matters = flags.length > 0 || (ofMark && answer !== (flag === "nb" ? "missing" : "detected"));
    return id.startsWith(FLAG_QUESTION) && answer && matters ? [`${flag.toUpperCase()}=${answer}`] : [];
  });
  return { text: [yesMeans, ...stated].filter(Boolean).join("; ") || undefined, binary: yesMeans !== undefined };
}

function joined(source: Source, grid: Grid, layout: Layout, reading: Reading): Pick<Dataset, "values" | "origin"> {
  /** Undefined where the answer is what CENS.DATA does anyway. */
  const answer = (id: string, usual?: string): string | undefined => {
    const given = answerTo(reading.questions, id);
    return given === usual ? undefined : given;
  };
  const flagMeans = flagMeansOf(source, reading);
  const blanksCount = answer("blank-results") === "nondetect";
  const zero = answer("zero", "missing");
  const results = keepingBlanks(source.results, zero !== undefined || flagMeans.binary || blanksCount);
  const hasLimits = source.lod !== undefined || source.loq !== undefined;
  const flagRuns = source.flags.map((run) => keepingBlanks(run));
  const flags = flagRuns.length > 1 ? sideBySide(flagRuns.map(spanOf)) : flagRuns[0];
  const conventions = [
    flagMeans.text,
    zero,
    answer("negative", "value"),
    source.units,
    source.limitUnits,
    source.limitTypes ?? (lacksLoq(source, grid) ? "detection limit" : undefined),
    reading.toUnit,
  ];
  const appended = [
    blanksCount ? sampledRows(grid, layout, source) : undefined,
    flags && answer("fill", "limit"),
    answer("estimates", "keep"),
    headingArgument(grid, layout, source),
  ];
  const joinArguments = [
    results,
    flags,
    source.lod ?? (hasLimits ? undefined : reading.lod),
    source.loq ?? (hasLimits ? undefined : reading.loq),
    ...conventions,
    reading.omitProblems ? "omit" : "mark",
    ...appended,
  ];
  const textZeros =
    answer("zero") === "missing" &&
    textsAlong(grid, results).some((cell) => readCell(cell, () => "point").kind === "measured" && Number(cell) === 0);
  // A column that is already in lab notation is clearest in a formula as it stands.
  const plain =
    !flags &&
    !hasLimits &&
    !reading.omitProblems &&
    !textZeros &&
    [...conventions, ...appended].every((argument) => argument === undefined);
  return {
    values: plain ? source.results : call("CENS.DATA", ...joinArguments),
    origin: { run: results, results: spanOf(results), joinArguments },
  };
}

/** Each run of count columns, such as those under "Upstream", for each row. */
function countDatasets(grid: Grid, layout: Layout, { questions }: Reading): Dataset[] {
  const columns = columnsWith(layout, "countBelowLod", "countBelowLoq", "countMeasured");
  const blocks: number[][] = [];
  for (const column of columns) {
    const last = blocks.at(-1);
    if (last && !last.some((other) => layout.roles[other] === layout.roles[column])) last.push(column);
    else blocks.push([column]);
  }
  const limitColumns = [...columnsWith(layout, "lod").slice(0, 1), ...columnsWith(layout, "loq").slice(0, 1)];
  if (limitColumns.length === 0) return [];
  const { unit } = unitInHeading(headingOf(grid, layout, limitColumns[0]));
  const skipMeasured = questions.some(({ id, answer }) => id === "measured" && answer === "skip");
  return dataRows(grid, layout).flatMap((row) =>
    blocks.flatMap((block, i): Dataset[] => {
      const cellsWith = (...roles: string[]): RangeExpression[] =>
        roles
          .flatMap((role) => block.filter((column) => layout.roles[column] === role))
          .map((column) => range(row, column));
      const counts = cellsWith("countBelowLod", "countBelowLoq");
      const [measured] = cellsWith("countMeasured");
      if (skipMeasured && measured && Number(grid[row][measured.left]) > 0) return [];
      const title = block.map((column) => textOf(grid[layout.headerRow - 1]?.[column])).find(Boolean) ?? `Set ${i + 1}`;
      const name = rowName(grid, layout, row) + (blocks.length > 1 ? `, ${title}` : "");
      const limits = sideBySide(limitColumns.map((column) => range(row, column)));
      return [{ name, unit, values: call("CENS.COUNTS", limits, sideBySide(counts), measured), aligned: false }];
    }),
  );
}

export function datasetsOf(grid: Grid, layout: Layout, reading: Reading): Dataset[] {
  if (!layout.roles.includes("result")) return countDatasets(grid, layout, reading);
  const aligned = !hasAnalytesInRows(grid, layout);
  return resultSources(grid, layout).map((source) => ({
    name: source.name,
    unit: source.unit,
    aligned,
    standard: source.standard,
    ...joined(source, grid, layout, reading),
  }));
}

/** The typed limits, as the `limits` argument takes them. */
export function typedLimits({ lod, loq }: Pick<Reading, "lod" | "loq">): number[] | undefined {
  const limits = [lod, loq].filter((limit) => limit !== undefined);
  return limits.length > 0 ? limits : undefined;
}
