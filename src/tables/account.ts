// What was made of every row and column of a table, in sentences.
import { type Cell, isBlank, quoted } from "../cells/cell";
import { foldedKey } from "../cells/groups";
import { counted } from "../cells/wording";
import { glanceAt, judgedRows } from "./evidence";
import {
  type Grid,
  type Layout,
  ROLES,
  columnLetters,
  columnsWith,
  distinctCells,
  filledCells,
  headingOf,
  isEmptyRow,
} from "./layout";
import { crossed, partitionOf } from "./partition";
import { type Prepared, emptyingLabels } from "./prepare";
import type { Answers, Question } from "./questions";
import { sampleKindOf } from "./sample-types";
import { hasAnalytesInRows, resultsServed } from "./sources";

/** The sheet's row and column of the grid's first cell. */
export interface Corner {
  top: number;
  left: number;
}

const MOST_LISTED = 12;

function listed(items: readonly string[], most = MOST_LISTED): string {
  return items.length > most ? `${items.slice(0, most).join(", ")} and ${items.length - most} more` : items.join(", ");
}

function byKey<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return [...groups];
}

function nameOf(grid: Grid, layout: Layout, column: number, { left }: Corner): string {
  return headingOf(grid, layout, column).slice(0, 60) || `column ${columnLetters(left + column)}`;
}

function isIdle(grid: Grid, layout: Layout, column: number): boolean {
  return (
    /^(flag|lod|loq|unit|standard)$/.test(layout.roles[column]) &&
    layout.roles.includes("result") &&
    resultsServed(grid, layout, column).length === 0
  );
}

function ofUsedColumns({ grid, layout }: Prepared, corner: Corner): string[] {
  const name = (column: number): string => nameOf(grid, layout, column, corner);
  const used = [...layout.roles.keys()].filter(
    (column) => layout.roles[column] !== "ignore" && !isIdle(grid, layout, column),
  );
  const several = columnsWith(layout, "result").length > 1;
  const roleOf = (column: number): string => {
    const served = several && /^(flag|lod|loq)$/.test(layout.roles[column]) ? resultsServed(grid, layout, column) : [];
    return `${ROLES[layout.roles[column]]}${served.length === 1 ? ` of ${name(served[0])}` : ""}`;
  };
  const roles = byKey(used, roleOf).map(([role, columns]) => `${columns.map(name).join(", ")} (${role})`);
  const { format, reasons = {} } = layout.judgement ?? {};
  return [
    `Read rows ${corner.top + layout.firstRow + 1} to ${corner.top + layout.lastRow + 1}: ${roles.join("; ")}.`,
    ...(format ? [`The headings are those of ${format}, whose conventions are used.`] : []),
    ...(hasAnalytesInRows(grid, layout) ? ["Each row is an analyte, and each column of results a sample."] : []),
    ...used
      .filter((column) => reasons[column])
      .map((column) => `${name(column)} is taken as ${ROLES[layout.roles[column]]}: it ${reasons[column]}.`),
  ];
}

/** Every column of numbers is named. Of the others, a long list is cut. */
function ofUnusedColumns({ grid, layout }: Prepared, corner: Corner): string[] {
  const rows = judgedRows(grid, layout, layout.roles.length);
  const unused = [...layout.roles.keys()]
    .filter((column) => layout.roles[column] === "ignore" || isIdle(grid, layout, column))
    .map((column) => {
      const kinds = rows.map((row) => glanceAt(grid[row][column] ?? null).kind).filter((kind) => kind !== "none");
      const numeric = 2 * kinds.filter((kind) => kind !== "text").length > kinds.length;
      const idle = layout.roles[column] !== "ignore" ? "belongs to results that are not used" : undefined;
      const reason =
        idle ??
        layout.judgement?.reasons[column] ??
        (numeric ? "holds numbers that have no role" : "is neither a result nor a key");
      return { column, numeric, reason };
    })
    .filter(({ column, reason }) => reason !== "is empty" || headingOf(grid, layout, column) !== "");
  return byKey(unused, ({ reason }) => reason).map(([reason, columns]) => {
    const names = columns
      .sort((x, y) => Number(y.numeric) - Number(x.numeric))
      .map(({ column }) => nameOf(grid, layout, column, corner));
    const most = Math.max(MOST_LISTED, columns.filter(({ numeric }) => numeric).length);
    return `Not used, as ${names.length > 1 ? "each" : "it"} ${reason}: ${listed(names, most)}.`;
  });
}

function ofOtherRows(original: Grid, { layout, preparation, skippedRows }: Prepared, { top }: Corner): string[] {
  const special = { lodRow: "LODs", loqRow: "LOQs", unitRow: "units", standardRow: "standards" } as const;
  const given = (Object.keys(special) as (keyof typeof special)[]).filter((kind) => layout[kind] !== undefined);
  const outside: number[] = [];
  for (
    let row = 0;
    row < original.length;
    row = row + 1 === layout.firstRow ? Math.max(layout.lastRow, row) + 1 : row + 1
  ) {
    const inside = row >= layout.firstRow && row <= layout.lastRow;
    if (
      !inside &&
      row !== layout.headerRow &&
      !given.some((kind) => layout[kind] === row) &&
      !isEmptyRow(original[row])
    )
      outside.push(row);
  }
  const namesAbove = layout.unitRow === layout.headerRow ? layout.headerRow - 1 : -1;
  const others = outside.filter((row) => row !== namesAbove);
  const shown = (row: number): string => `${top + row + 1} (${quoted(filledCells(original[row])[0])})`;
  return [
    ...given.map((kind) => `Row ${top + Number(layout[kind]) + 1} gives the ${special[kind]}.`),
    ...(others.length > 0
      ? [
          `Left out, as ${others.length > 1 ? "they stand" : "it stands"} above or below the results: row${others.length > 1 ? "s" : ""} ${listed(others.slice(0, 200).map(shown), 6).replace(/\d+ more$/, `${others.length - 6} more`)}.`,
        ]
      : []),
    ...emptyingLabels(preparation).map(({ column, label }) => {
      const rows = skippedRows.filter((row) => (original[row][column] ?? "") === label);
      const which = isBlank(label) ? "no label" : quoted(label);
      return `Left out, as no sample: ${counted(rows.length, "row")} with ${which}, from row ${top + rows[0] + 1}.`;
    }),
  ];
}

function ofAssumptions(questions: readonly Question[], answers: Answers): string[] {
  const assumed = questions.filter(
    ({ id, answer }) => answer !== undefined && !(id in answers) && !id.startsWith("row:"),
  );
  const labelOf = ({ choices, answer }: Question): string =>
    choices.find(([value]) => value === answer)?.[1] ?? String(answer);
  // A wide table may have a column of 0 and 1 for each of a hundred analytes.
  return byKey(assumed, (question) => (question.id.startsWith("binary") ? labelOf(question) : question.id)).map(
    ([, [first, ...alike]]) =>
      `${first.text} Assumed${alike.length > 0 ? `, there and in ${alike.length} more` : ""}: ${labelOf(first)}.`,
  );
}

/** Results that share their keys and their date are not independent, or are different things. */
function ofRepeats({ grid, layout }: Prepared): string[] {
  const [type] = columnsWith(layout, "sampleType");
  const duplicates =
    type === undefined
      ? []
      : distinctCells(grid, layout, type, 200).filter((cell) => sampleKindOf(cell) === "duplicate");
  if (duplicates.length > 0) {
    const count = grid.filter(
      (row, i) => i >= layout.firstRow && i <= layout.lastRow && duplicates.includes(row[type]),
    ).length;
    return [
      `${counted(count, "row")} of the type ${listed(duplicates.map(quoted))} ${count === 1 ? "is a duplicate" : "are duplicates"}. A summary counts each as a result.`,
    ];
  }
  const rows = judgedRows(grid, layout, 1);
  const [date, ...keys] = [...columnsWith(layout, "date"), ...columnsWith(layout, "analyte", "group")].map((column) =>
    partitionOf(rows.map((row) => grid[row][column] ?? "")),
  );
  if (!layout.roles.includes("date") || date.sizes.length < 2) return [];
  const each = rows.length / crossed(date, ...keys).sizes.length;
  return each < 1.5
    ? []
    : [
        `A group holds about ${Math.round(each)} results a date, each counted by itself. If they are different things, make the column that parts them a group.`,
      ];
}

/** What was used, what was left out and why, and every assumption. `original` is the grid before the answers. */
export function accountOf(original: Grid, prepared: Prepared, answers: Answers, corner: Corner): string[] {
  return [
    ...ofUsedColumns(prepared, corner),
    ...ofOtherRows(original, prepared, corner),
    ...ofUnusedColumns(prepared, corner),
    ...ofAssumptions(prepared.questions, answers),
    ...ofRepeats(prepared),
  ];
}

/** Keys that are two groups only because of a full stop or the like at their end. */
export function strayMarks(heading: string, keys: readonly Cell[]): string[] {
  const bare = (key: Cell): string =>
    foldedKey(key)
      .replace(/[.,;:*]+$|^[.,;:*]+/g, "")
      .replace(/(\p{L})\./gu, "$1");
  return byKey(
    keys.filter((key) => typeof key === "string"),
    bare,
  )
    .filter(([, alike]) => alike.length > 1)
    .slice(0, MOST_LISTED)
    .map(
      ([, alike]) =>
        `Under ${quoted(heading)}, ${alike.map(quoted).join(" and ")} differ only by a stray mark, and are separate groups. If they are one, correct the table.`,
    );
}
