// From a layout and the user's answers to the expressions that feed the formulas.
import { type Cell, isBlank } from "../../cells/cell";
import { foldedFlag, selfEvidentMeaning } from "../../cells/flags";
import { readCell } from "../../cells/notation";
import { type Expression, call, sideBySide } from "../formula-tree";
import { type RangeExpression, cellsIn, range } from "../../tables/area";
import { type Grid, type Layout, columnsWith, headingOf, textOf } from "../../tables/layout";
import { FLAG_QUESTION, type Question, binaryQuestion } from "../../tables/questions";
import {
  type Source,
  columnRange,
  dataRows,
  hasAnalytesInRows,
  resultSources,
  rowName,
  unitInHeading,
} from "../../tables/sources";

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
  /** The cells behind `values`, one for one, and the arguments of CENS.DATA that join them. A count table has neither. */
  origin?: { results: RangeExpression; joinArguments: Expression[] };
  /** Whether the table's other columns run beside `values`, row for row. */
  aligned: boolean;
  /** The standard that the table gives: a column that runs beside `values`, or one cell. */
  standard?: RangeExpression;
}

/** A column for use as keys or as x, where a blank must not turn into 0. */
export function keyRange(grid: Grid, layout: Layout, column: number): RangeExpression {
  const area = columnRange(layout, column);
  return { ...area, keepBlanks: cellsIn(grid, area).some(([cell]) => isBlank(cell)) };
}

/** With only a column of LODs, "<LOQ" would otherwise be read as below the LOD. */
function lacksLoq({ results, flags, lod, loq }: Source, grid: Grid): boolean {
  if (!lod || loq) return false;
  const distinct = (area: RangeExpression): Cell[] => [...new Set(cellsIn(grid, area).flat())];
  return (
    distinct(results).some((cell) => readCell(cell, () => "point").kind === "unquantified") ||
    flags.flatMap(distinct).some((cell) => /^(unquantified|low)$/.test(selfEvidentMeaning(foldedFlag(cell)) ?? ""))
  );
}

function joined(source: Source, grid: Grid, reading: Reading): Pick<Dataset, "values" | "origin"> {
  const answerTo = (id: string): string | undefined => reading.questions.find((question) => question.id === id)?.answer;
  const yesMeans = source.flags.map(({ left }) => answerTo(binaryQuestion(left))).find(Boolean);
  const stated = reading.questions.flatMap(({ id, answer }) =>
    id.startsWith(FLAG_QUESTION) && answer && source.flags.length > 0
      ? [`${id.slice(FLAG_QUESTION.length).toUpperCase()}=${answer}`]
      : [],
  );
  const zero = answerTo("zero");
  const results = {
    ...source.results,
    keepBlanks: (zero !== undefined && zero !== "missing") || yesMeans !== undefined,
  };
  const hasLimits = source.lod !== undefined || source.loq !== undefined;
  const flags = sideBySide(source.flags.map((area) => ({ ...area, keepBlanks: true })));
  const conventions = [
    [yesMeans, ...stated].filter(Boolean).join("; ") || undefined,
    zero === "missing" ? undefined : zero,
    answerTo("negative") === "limit" ? "limit" : undefined,
    source.units,
    source.limitUnits,
    source.limitTypes ?? (lacksLoq(source, grid) ? "detection limit" : undefined),
    reading.toUnit,
  ];
  const joinArguments = [
    ...[
      results,
      flags,
      source.lod ?? (hasLimits ? undefined : reading.lod),
      source.loq ?? (hasLimits ? undefined : reading.loq),
    ],
    ...conventions,
    reading.omitProblems ? "omit" : "mark",
  ];
  // A column that is already in lab notation is clearest in a formula as it stands.
  const textZeros =
    zero === "missing" &&
    cellsIn(grid, results)
      .flat()
      .some(
        (cell) => typeof cell === "string" && readCell(cell, () => "point").kind === "measured" && Number(cell) === 0,
      );
  const plain =
    !flags &&
    !hasLimits &&
    !reading.omitProblems &&
    !textZeros &&
    conventions.every((argument) => argument === undefined);
  return { values: plain ? source.results : call("CENS.DATA", ...joinArguments), origin: { results, joinArguments } };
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
    ...joined(source, grid, reading),
  }));
}

/** The typed limits, as the `limits` argument takes them. */
export function typedLimits({ lod, loq }: Pick<Reading, "lod" | "loq">): number[] | undefined {
  const limits = [lod, loq].filter((limit) => limit !== undefined);
  return limits.length > 0 ? limits : undefined;
}
