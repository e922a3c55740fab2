// What was made of every row and column of a table, in sentences.
import { isBlank, quoted } from "../cells/cell";
import { counted } from "../cells/wording";
import { ofUnusedColumns, ofUsedColumns, rolesInWords } from "./column-account";
import { judgedRows } from "./evidence";
import { type Grid, columnsWith, distinctCells, filledCells, isEmptyRow } from "./layout";
import { listed } from "./lists";
import { crossed, partitionOf } from "./partition";
import { type Prepared, emptyingLabels } from "./prepare";
import type { Answers } from "./questions";
import { sampleKindOf } from "./sample-types";
import { hasAnalytesInRows } from "./sources";
import { statementsOf } from "./statements";

/** The sheet's row and column of the grid's first cell. */
export interface Corner {
  top: number;
  left: number;
}

function ofReading({ grid, layout }: Prepared, { top, left }: Corner): string[] {
  const format = layout.judgement?.format;
  return [
    `Read rows ${top + layout.firstRow + 1} to ${top + layout.lastRow + 1}: ${rolesInWords({ grid, layout, left })}.`,
    ...(format ? [`The headings are those of ${format}, whose conventions are used.`] : []),
    ...(hasAnalytesInRows(grid, layout) ? ["Each row is an analyte, and each column of results a sample."] : []),
    ...ofUsedColumns({ grid, layout, left }),
  ];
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
      `${counted(count, "row")} of the type ${listed(duplicates.map(quoted))} ${count === 1 ? "is a duplicate" : "are duplicates"}. Each counts as a result unless duplicates are merged.`,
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
        `A group holds about ${Math.round(each)} results a date. If they are different things, the column that parts them should be a group.`,
      ];
}

/**
 * What was used, what was left out and why, and every assumption. `original` is the grid before the answers.
 * A question may read columns that have no role, as a regression does: those are among `read`.
 */
export function accountOf(
  original: Grid,
  prepared: Prepared,
  answers: Answers,
  corner: Corner,
  read: readonly number[] = [],
): string[] {
  return [
    ...ofReading(prepared, corner),
    ...ofOtherRows(original, prepared, corner),
    ...ofUnusedColumns({ ...prepared, left: corner.left }, read),
    ...statementsOf(prepared.questions, answers),
    ...ofRepeats(prepared),
  ];
}
