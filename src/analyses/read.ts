import { type Argument, type Table, positionOf } from "../cells/cell";
import { type Column, Status, readColumn } from "../cells/column";
import { readBands } from "../cells/limits";
import { gather, whyNotPositive } from "../cells/read-sample";
import { type Row, numberCell } from "../cells/tables";
import { counted, sentences } from "../cells/wording";
import { whyNoMaximum } from "../core/estimation/existence";
import { weibull } from "../core/families";
import { Refusal, attempt } from "../core/refusal";
import { type Sample, bandsOf } from "../core/sample/sample";

const HEADER: Row = ["Cell", "Content", "Read as", "Lower", "Upper", "Note"];

/** Past this many cells only the problems are listed, up to as many again. */
const MAX_LISTED = 10_000;

const LEFT_OUT: Record<number, [string, string]> = {
  [Status.blank]: ["left out", "Blank."],
  [Status.zero]: [
    "left out",
    'The number 0 cannot be told from a blank. Write a nondetect as <limit, and a true zero as the text "0".',
  ],
  [Status.missing]: ["left out", "Marked as missing."],
  [Status.heading]: ["heading", "Left out."],
};

function intervalCells(lower: number, upper: number): Row {
  const kind =
    lower === upper
      ? "measured"
      : lower === -Infinity
        ? "below a limit"
        : upper === Infinity
          ? "above a limit"
          : "between limits";
  return [kind, numberCell(lower), numberCell(upper)];
}

function cellRow(column: Column, i: number): Row {
  const { cells, status, lower, upper, units } = column;
  const { width } = cells;
  const cell = cells.at(i);
  const start = [
    width > 1 ? positionOf(i, width, "values") : i + 1,
    typeof cell === "number" && Number.isFinite(cell) ? cell : String(cell ?? ""),
  ];
  if (status[i] === Status.problem) return [...start, "problem", "", "", column.explain(i)];
  if (status[i] !== Status.result) return [...start, LEFT_OUT[status[i]][0], "", "", LEFT_OUT[status[i]][1]];
  const notPositive = whyNotPositive(column, i);
  const note = sentences(
    units?.[i] && `Unit: ${units[i]}.`,
    notPositive && `${notPositive}, which only the normal distribution allows.`,
  );
  return [...start, ...intervalCells(lower[i], upper[i]), note];
}

/** "30 results: 4 measured, 23 between limits, 3 below a limit". With exactly two limits they are called LOD and LOQ. */
export function describeSample({ values, intervals, size, limits }: Sample): string {
  const countOf = (kind: string): number =>
    intervals.reduce(
      (total, { lower, upper, count }) => total + (intervalCells(lower, upper)[0] === kind ? count : 0),
      0,
    );
  const named = limits?.length === 2;
  const parts: [number, string][] = [
    [countOf("between limits"), named ? "between LOD and LOQ" : "between limits"],
    [countOf("below a limit"), named ? "below LOD" : "below a limit"],
    [countOf("above a limit"), "above a limit"],
  ];
  const listed = parts.filter(([count]) => count > 0).map(([count, kind]) => `, ${count} ${kind}`);
  return `${counted(size, "result")}: ${values.length} measured${listed.join("")}`;
}

function sampleRow(column: Column, counts: readonly number[], problems: number): Row {
  const read = attempt(() => gather(column, undefined, counts));
  if (read instanceof Refusal) {
    return [
      "Sample",
      "",
      "problem",
      "",
      "",
      sentences(problems > 1 && `${problems} cells cannot be read. The first:`, read.message),
    ];
  }
  const note = sentences(
    `${describeSample(read.sample)}.`,
    ...read.notes,
    read.notPositive
      ? `${read.notPositive}, which only the normal distribution allows.`
      : whyNoMaximum(read.sample, weibull),
  );
  return ["Sample", "", read.sample.limits ? "regular" : "irregular", "", "", note];
}

export function read(...[values, limits, counts]: Argument[]): Table {
  const problemRow = (label: string, { message }: Refusal): Row => [label, "", "problem", "", "", message];
  const given = attempt(() => readBands(limits, counts));
  // Bad counts should not also make every "ND" a problem.
  const usable = given instanceof Refusal ? attempt(() => readBands(limits, undefined)) : given;
  const bands = usable instanceof Refusal ? { limits: [], counts: [] } : usable;
  const column = attempt(() => readColumn(values, bands.limits));
  if (column instanceof Refusal) return [HEADER, problemRow("Sample", column)];

  const rows: Row[] = [];
  let problems = 0;
  let end = column.cells.length;
  while (end > 0 && column.status[end - 1] === Status.blank) end--;
  for (let i = 0; i < end; i++) {
    const isProblem = column.status[i] === Status.problem;
    problems += Number(isProblem);
    if (i < MAX_LISTED || (isProblem && rows.length < 2 * MAX_LISTED)) rows.push(cellRow(column, i));
  }
  if (end > MAX_LISTED)
    rows.push(["More", "", "", "", "", `After the first ${MAX_LISTED} cells, only problems are listed.`]);
  const countRows = bandsOf(bands.limits, bands.counts)
    .filter(({ count }) => count > 0)
    .map(({ lower, upper, count }): Row => ["Count", count, ...intervalCells(lower, upper), ""]);
  const first = given instanceof Refusal ? problemRow("Sample", given) : sampleRow(column, bands.counts, problems);
  return [HEADER, first, ...rows, ...countRows];
}
