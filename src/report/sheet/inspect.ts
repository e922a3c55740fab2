// What a live report in the workbook says of itself.
import { type Place, type Rectangle, range } from "../../tables/area";
import type { Grid } from "../../tables/layout";
import type { Workbook } from "../workbook";
import { LABELS, isLiveReport } from "./marks";
import { LABELLED_ROWS } from "./workings";

/** The workings start within these columns. */
const COLUMNS_READ = 20;

/** A sheet of an earlier release tells none of these. */
export interface ReportState {
  /** The name that the sheet was given, which the user may have changed. */
  writtenAs?: string;
  /** The data are those that it describes. */
  current?: boolean;
  /** Where its data stand now. */
  source?: Place;
}

function areaAt(corners: readonly string[]): Rectangle {
  const [left, top, right, bottom] = corners.map((part, i) =>
    i % 2 ? Number(part) - 1 : [...part].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) - 1,
  );
  return { top, left, bottom, right };
}

/** Undefined where the reference is broken. A spreadsheet drops the quotes that a name does not need. */
function placeIn(formula: string): Place | undefined {
  const match = /^=ROWS\((?:'(.+)'|([^'#]+))!\$([A-Z]+)\$(\d+):\$([A-Z]+)\$(\d+)\)$/.exec(formula);
  return match ? { sheet: match[2] ?? match[1].replace(/''/g, "'"), area: areaAt(match.slice(3)) } : undefined;
}

function beside(grid: Grid, label: string): unknown {
  const row = grid.find((cells) => cells.lastIndexOf(label) > 0);
  return row?.[row.lastIndexOf(label) + 1];
}

/** Undefined where the sheet is no live report. */
export async function inspectReport(workbook: Workbook, sheet: string): Promise<ReportState | undefined> {
  const place = { sheet, area: range(0, 0, LABELLED_ROWS - 1, COLUMNS_READ - 1) };
  const values = await workbook.read(place);
  if (!isLiveReport(values)) return undefined;
  const [writtenAs, current] = [beside(values, LABELS.name), beside(values, LABELS.current)];
  return {
    writtenAs: typeof writtenAs === "string" ? writtenAs : undefined,
    current: typeof current === "boolean" ? current : undefined,
    source: placeIn(String(beside(await workbook.read(place, "formulas"), LABELS.table))),
  };
}
