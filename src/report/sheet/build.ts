// From a study to the plans of its report's sheets.
import type { Table } from "../../cells/cell";
import { sentences } from "../../cells/wording";
import { sum } from "../../core/numerics/descriptive";
import { Refusal } from "../../core/refusal";
import type { Choices } from "../../studies/choices";
import { onSheet } from "../../studies/formula-text";
import { softwareSentence } from "../../studies/methods-text";
import { questionNamed } from "../../studies/questions";
import type { Block, Study } from "../../studies/study";
import { type Place, type Rectangle, addressOf, range } from "../../tables/area";
import type { Picture, SheetPlan } from "../sheet-plan";
import { signed } from "../tones";
import { freeName } from "../workbook";
import { annexPlan } from "./annex";
import { nativeChart, placeFigures } from "./figures";
import { type Live, type LiveInputs, goLive } from "./live";
import { LIVE_NOTICE, VALUES_NOTICE } from "./marks";
import { addOverview, overviewWidths } from "./overview";
import { Page } from "./page";
import { STYLES, TONE_STYLES } from "./styles";
import { NOTE_WIDTH, bodyWidth, hasNotes, widthsOf } from "./table-format";

export interface ValuesInputs {
  name: string;
  study: Study;
  choices: Choices;
  source: Place | undefined;
  /** One for each chart. */
  pictures: readonly Picture[];
  date: Date;
  /** The names that the sheets of long tables must not take. */
  taken?: readonly string[];
  /** The formulas behind the tables, to be listed as text. */
  formulas?: readonly { title: string; text: string }[];
}

export type ReportInputs = ValuesInputs & LiveInputs;

export interface Report extends SheetPlan {
  /** Where each formula's table stands, and what it must hold. */
  expected: { place: Place; title: string; table: Table }[];
  /** The checksums of the data: as they are now, and beside them as they were. */
  sums?: Rectangle;
}

/** Two plots side by side. */
const NARROWEST_PAGE = 960;

/** A larger table has a sheet of its own. */
const MOST_ROWS = 25;
const MOST_COLUMNS = 14;

const STALE =
  "Out of date: the data have changed since these findings were written. In CensKit, choose Refresh report.";

function fitsThePage(table: Table): boolean {
  return table.length <= MOST_ROWS + 1 && bodyWidth(table) <= MOST_COLUMNS;
}

/** Every table starts in the first column, and its notes take what is left of the page. */
function columnWidths({ overviews = [] }: Study, tables: readonly Table[]): number[] {
  const needs = [...tables.map(widthsOf), ...overviews.map(overviewWidths)];
  const widths = Array.from({ length: Math.max(1, ...needs.map(({ length }) => length)) }, (_, j) =>
    Math.max(80, ...needs.map((need) => need[j] ?? 0)),
  );
  const forNotes = tables.filter(hasNotes).map((table) => NOTE_WIDTH - sum(widths.slice(bodyWidth(table))));
  const rest = Math.max(NARROWEST_PAGE - sum(widths), ...forNotes);
  return rest > 0 ? [...widths, rest] : widths;
}

/** A table of amounts names their unit, unless its rows do. A probability or a coefficient is no amount. */
function titleOf({ title, result }: Block, { unit }: Study): string {
  if (!unit || title.includes(unit) || result instanceof Refusal || result[0].includes("Unit")) return title;
  const [header, ...rows] = result;
  const holdsAmounts =
    header[0] !== "Term" &&
    header.some((heading) => /^(Estimate|Limit|Mean|Median|Lower bound)$/.test(String(heading))) &&
    !rows.every(([label]) => String(label).startsWith("P("));
  return holdsAmounts ? `${title}; amounts in ${unit}` : title;
}

function addFindings(page: Page, { study, choices, source, date }: ValuesInputs, notice: string): void {
  page.paragraph(study.title, STYLES.title);
  const hasData = source && !questionNamed(choices.question).needsNoData;
  page.statement(sentences(study.subject, hasData && `Data: sheet ${source.sheet}, ${addressOf(source.area)}.`));
  page.paragraph(notice, STYLES.quiet);
  page.gap();
  const day = date.toLocaleDateString("en-GB", { day: "numeric", month: "long", year: "numeric" });
  page.paragraph(`Findings, as of ${day}`, STYLES.heading, true);
  page.alarm(STALE);
  const [headline = "", ...rest] = study.reading;
  // A formula cannot take a fill away, and a green band would outlast its verdict.
  const { color, fill } = TONE_STYLES[study.tone ?? "neutral"];
  page.statement(signed(headline, study.tone), { ...STYLES.lead, color, fill: page.current ? undefined : fill }, "");
  for (const text of rest) page.statement(text);
  for (const caution of study.cautions) page.statement(`Caution: ${caution}`, STYLES.caution);
}

function layOut(inputs: ValuesInputs, enliven?: (plan: SheetPlan) => Live): Report {
  const { name, study, choices, pictures, taken = [], formulas = [] } = inputs;
  const blocks = study.blocks.filter(({ purpose }) => purpose !== "points");
  const onPage = blocks.flatMap(({ result }) => (result instanceof Refusal || !fitsThePage(result) ? [] : [result]));
  const page = new Page(name, columnWidths(study, onPage));
  const live = enliven?.(page.plan);
  page.current = live?.current;
  const annexes: SheetPlan[] = [];
  const expected: Report["expected"] = [];
  // The tables come before the steps that feed them, which is where a reader looks.
  const rooms = new Map(
    blocks.map((block) => [
      block,
      onPage.includes(block.result as Table) ? live?.workings.roomFor(block.title, block.result as Table) : undefined,
    ]),
  );

  const addAnnex = (title: string, table: Table, formula: string | undefined): void => {
    const sheet = freeName(
      [name, ...taken, ...annexes.map((annex) => annex.name)],
      name,
      `, table ${annexes.length + 1}`,
    );
    const current = live?.current && onSheet(name, live.current);
    const annex = annexPlan({
      name: sheet,
      title,
      table,
      formula,
      current,
      partOf: `${study.title}. The findings are on the sheet "${name}".`,
    });
    const top = annex.frozenRows! - 1;
    annexes.push(annex);
    expected.push({ place: { sheet, area: range(top, 0, top + table.length - 1, table[0].length - 1) }, title, table });
    page.paragraph(`This table is on the sheet "${sheet}".`);
  };
  const addTable = (block: Block): void => {
    const { result, expression, grows } = block;
    const [title, area] = [titleOf(block, study), rooms.get(block)];
    page.section(title);
    if (result instanceof Refusal) return page.statement(`Not computed. ${result.message}`, STYLES.quiet);
    if (!fitsThePage(result)) return addAnnex(title, result, live?.textOnAnnex(expression));
    page.table(result, area, grows);
    if (!live || !area) return;
    live.workings.put(area.top, area.left, live.textOf(expression));
    expected.push({ place: { sheet: name, area }, title, table: result });
  };

  addFindings(page, inputs, live ? LIVE_NOTICE : VALUES_NOTICE);
  for (const overview of study.overviews ?? []) addOverview(page, overview);
  blocks.filter(({ purpose }) => purpose === "answer").forEach(addTable);
  page.plan.figures = placeFigures(page, study.charts, pictures);
  blocks.filter(({ purpose }) => purpose === "check").forEach(addTable);
  page.section("Methods");
  page.statement(`${study.methods} ${softwareSentence(choices)}`);
  if (study.account?.length) page.section("How the data were read");
  for (const text of study.account ?? []) page.statement(text);
  if (formulas.length > 0) page.section("Formulas");
  for (const { title, text } of formulas) page.statement(`${title}: ${text}`, STYLES.quiet);
  if (live?.hasCharts)
    page.plan.figures.forEach(
      (figure, i) => (figure.native = nativeChart(study.charts[i], live.workings, live.textOf)),
    );
  return { ...page.close(), annexes, expected, sums: live?.sums };
}

/** A report with no formula, for a reader who lacks the add-in. It needs no workbook. */
export function buildValuesReport(inputs: ValuesInputs): SheetPlan {
  return layOut(inputs);
}

export function buildReport(inputs: ReportInputs): Report {
  const understanding = questionNamed(inputs.choices.question).needsNoData ? undefined : inputs.understanding;
  return layOut(inputs, (plan) => goLive(plan, inputs.study, { ...inputs, understanding }));
}
