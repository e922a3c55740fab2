// A long table on a sheet of its own, where its header can stay in view and it can grow to any length.
import type { Table } from "../../cells/cell";
import { range } from "../../tables/area";
import type { SheetPlan } from "../sheet-plan";
import { LIVE_NOTICE, VALUES_NOTICE } from "./marks";
import { Page } from "./page";
import { STYLES } from "./styles";
import { NOTE_WIDTH, bodyWidth, hasNotes, rowHeightsOf, tableStyles, widthsOf } from "./table-format";

/** Rows beyond these keep the sheet's own height and digits, so that writing stays quick. */
const ROWS_FORMATTED = 5001;

/** Rows that are formatted like the last, for a table that grows. */
const SPARE_ROWS = 50;

const NARROWEST_PAGE = 700;

interface Annex {
  name: string;
  title: string;
  /** The report's title and its first sheet. */
  partOf: string;
  table: Table;
  /** Absent in a report of values. */
  formula?: string;
  current?: string;
}

export function annexPlan({ name, title, partOf, table, formula, current }: Annex): SheetPlan {
  const formatted = table.slice(0, ROWS_FORMATTED);
  const widths = [...widthsOf(formatted), ...(hasNotes(table) ? [1.5 * NOTE_WIDTH] : [])];
  const lacking = NARROWEST_PAGE - widths.reduce((total, width) => total + width);
  const page = new Page(name, lacking > 0 ? [...widths, lacking] : widths);
  page.current = current;
  page.paragraph(title, STYLES.heading);
  page.statement(
    partOf,
    STYLES.plain,
    "The data have changed. This table follows them, but the report's findings are out of date.",
  );
  page.paragraph(formula ? LIVE_NOTICE : VALUES_NOTICE, STYLES.quiet);
  const top = page.row;
  for (const height of rowHeightsOf(formatted, widths)) page.advance(height);
  const { plan } = page;
  const styles = tableStyles(formatted, top, table[0].length - 1);
  plan.styles.push(...styles);
  if (formula) {
    page.put(top, 0, formula);
    const last = styles.flatMap(({ style }) => style.numberFormats?.slice(-1) ?? [])[0].slice(0, bodyWidth(table));
    const area = range(page.row, 0, page.row + SPARE_ROWS - 1, last.length - 1);
    plan.styles.push({ area, style: { numberFormats: new Array<string[]>(SPARE_ROWS).fill(last) } });
  } else plan.constants.push({ row: top, column: 0, values: table });
  return { ...plan, frozenRows: top + 1, printTitles: { top, bottom: top } };
}
