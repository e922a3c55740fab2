// An overview as a grid whose cells are marked by sign and by colour.
import { textLiteral } from "../../studies/formula-text";
import type { Overview } from "../../studies/study";
import { range } from "../../tables/area";
import { MOST_COLUMNS, partSize, partsAcross } from "../overview-parts";
import { signed } from "../tones";
import type { Page } from "./page";
import { ROW_HEIGHT, STYLES, TONE_STYLES, heightOf, textWidth } from "./styles";

/** A longer grid repeats its headings. */
const MOST_ROWS = 22;

const STALE = "Out of date";
const WIDEST_CELL = 130;
const WIDEST_LABEL = 230;

export function overviewWidths({ columns, rows }: Overview): number[] {
  const widest = (texts: readonly string[], most: number): number =>
    Math.ceil(Math.min(most, 16 + texts.reduce((width, text) => Math.max(width, textWidth(text, STYLES.header)), 0)));
  const across = partSize(columns.length, MOST_COLUMNS);
  const textsIn = (j: number): string[] => [
    ...columns[j].split(" "),
    ...rows.map(({ cells: { [j]: cell } }) => signed(cell.text, cell.tone)),
  ];
  const cells = Array.from({ length: across }, (_, place) =>
    widest([STALE, ...columns.flatMap((_, j) => (j % across === place ? textsIn(j) : []))], WIDEST_CELL),
  );
  const labels = rows.map(({ label }) => label);
  return [widest(labels, WIDEST_LABEL), ...cells];
}

function addPart(page: Page, columns: readonly string[], rows: Overview["rows"]): void {
  const { plan, widths, current } = page;
  const heightFor = (texts: readonly string[]): number =>
    Math.max(ROW_HEIGHT, ...texts.map((text, j) => heightOf(text, widths[j], STYLES.header)));
  const top = page.advance(heightFor(["", ...columns]), true);
  const bottom = top + rows.length;
  plan.constants.push({ row: top, column: 0, values: [["", ...columns]] });
  plan.styles.push(
    { area: range(top, 0, top, columns.length), style: STYLES.header },
    { area: range(top, 0, bottom, columns.length), style: { ...STYLES.body, wrap: true } },
    { area: range(top, 1, bottom, columns.length), style: { align: "center" } },
  );
  rows.forEach(({ label, cells }, i) => {
    const texts = cells.map(({ text, tone }) => signed(text, tone));
    const row = page.advance(heightFor([label, ...texts]), i < rows.length - 1);
    plan.constants.push({ row, column: 0, values: [current ? [label] : [label, ...texts]] });
    cells.forEach(({ tone }, j) => {
      if (current && texts[j] !== "") page.put(row, j + 1, `IF(${current},${textLiteral(texts[j])},"${STALE}")`);
      if (tone !== "neutral") plan.styles.push({ area: range(row, j + 1), style: TONE_STYLES[tone] });
    });
  });
}

export function addOverview(page: Page, overview: Overview): void {
  page.section(overview.title);
  page.statement(overview.caption, STYLES.quiet, undefined, true);
  partsAcross(overview).forEach(({ columns, rows }, i) => {
    const down = partSize(rows.length, MOST_ROWS);
    for (let top = 0; top < rows.length; top += down) {
      if (i + top > 0) page.gap();
      addPart(page, columns, rows.slice(top, top + down));
    }
  });
}
