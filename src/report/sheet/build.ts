// From a study to the plan of its report sheet.
import { MAX_POINTS } from "../../analyses/chart-points";
import { type Expression } from "../../studies/formula-tree";
import { type Origin, formulaText } from "../../studies/formula-text";
import { type Preparation } from "../../tables/prepare";
import { type Rectangle, addressOf, range } from "../../tables/area";
import type { Table } from "../../cells/cell";
import { Refusal } from "../../core/refusal";
import type { Choices } from "../../studies/choices";
import { type Chart, needsLogAxis, resultsOf } from "../../studies/charts/chart";
import { ON_PAPER } from "../plots/colours";
import type { Picture } from "../sheet-plan";
import { softwareSentence } from "../../studies/methods-text";
import { type Block, type Study, required } from "../../studies/study";
import type { Place } from "../../tables/area";
import type { ScatterChart, SheetPlan } from "../sheet-plan";
import { Page, ROW_HEIGHT, STYLES } from "./page";

export interface ReportInputs {
  name: string;
  study: Study;
  choices: Choices;
  source: Place | undefined;
  preparation: Preparation | undefined;
  /** One for each chart. */
  pictures: readonly Picture[];
  date: Date;
  hasHstack: boolean;
}

const LIVE_NOTICE =
  "The tables on this sheet are live formulas, and need the CensKit add-in; without it they turn into #NAME? errors. " +
  "For a reader who lacks it, use Copy for sharing. Sentences and pictures do not follow later changes to the data.";

const FIGURE_GAP = 16;

function tableOf({ result }: Block): Table {
  return required(result);
}

export type ValuesInputs = Pick<ReportInputs, "name" | "study" | "choices" | "source" | "pictures" | "date">;

/** A report with no formula, for a reader who lacks the add-in. It needs no workbook. */
export function buildValuesReport(inputs: ValuesInputs): SheetPlan {
  return layOut({ ...inputs, preparation: undefined, hasHstack: false }, false);
}

export function buildReport(inputs: ReportInputs): SheetPlan {
  return layOut(inputs, true);
}

function layOut(inputs: ReportInputs, live: boolean): SheetPlan {
  const { name, study, choices, source, preparation, pictures, date, hasHstack } = inputs;
  const origin: Origin = {
    ...preparation,
    sheet: source?.sheet ?? "",
    top: source?.area.top ?? 0,
    left: source?.area.left ?? 0,
    hasHstack,
  };
  const formulaOf = (expression: Expression): string => `=${formulaText(expression, origin)}`;
  const tables = study.blocks.filter(({ purpose }) => purpose !== "points");
  const computed = tables.filter(({ result }) => !(result instanceof Refusal));
  // A table that can grow must have nothing under it: one closes the main columns, and the others stand beside them.
  const [closing, ...beside] = computed.filter(({ grows }) => grows);
  const fixed = tables.filter((block) => block !== closing && !beside.includes(block));
  const page = new Page(name, computed.filter((block) => !beside.includes(block)).map(tableOf));
  const addTable = ({ title, expression, result }: Block): void => {
    page.section(title);
    if (result instanceof Refusal) page.paragraph(`Not computed. ${result.message}`, STYLES.quiet);
    else page.table(live ? formulaOf(expression) : undefined, result);
  };

  page.paragraph(study.title, STYLES.title);
  page.paragraph(
    source && choices.question !== "plan"
      ? `${study.subject} Data: sheet ${source.sheet}, ${addressOf(source.area)}.`
      : study.subject,
  );
  page.paragraph(live ? LIVE_NOTICE : "This report holds values only.", STYLES.quiet);
  page.section(
    `Findings, as of ${date.toLocaleDateString("en-GB", { day: "numeric", month: "long", year: "numeric" })}`,
  );
  study.reading.forEach((text, i) => page.paragraph(text, i === 0 ? STYLES.lead : STYLES.plain));
  for (const caution of study.cautions) page.paragraph(`Caution: ${caution}`, STYLES.caution);
  fixed.filter(({ purpose }) => purpose === "answer").forEach(addTable);
  const frames = placeFigures(page, pictures);
  fixed.filter(({ purpose }) => purpose === "check").forEach(addTable);
  page.section("Methods");
  page.paragraph(`${study.methods} ${softwareSentence(choices)}`);

  if (beside.length > 0) page.paragraph("Further tables stand to the right of the next one.", STYLES.quiet);

  const asideRow = page.row + 1;
  if (closing) addTable(closing);
  const addAside = (block: Block, title: string): number => {
    const column = page.aside(asideRow, title, tableOf(block));
    page.spill(asideRow + 1, column, live ? formulaOf(block.expression) : undefined, tableOf(block));
    if (block.purpose !== "points") page.plan.printedColumns = column + tableOf(block)[0].length;
    return column;
  };
  for (const block of beside) addAside(block, block.title);

  const nativeChart = (chart: Chart): ScatterChart | undefined => {
    const cells = (column: number, count: number): Rectangle =>
      range(asideRow + 2, column, asideRow + 1 + count, column);
    if (chart.kind === "power") {
      const column = page.aside(asideRow, "Points for the power chart", [["Samples", "Power"]]);
      page.plan.constants.push(
        { row: asideRow + 1, column, values: [["Samples", "Power"]] },
        { row: asideRow + 2, column, values: chart.points.map(({ n }) => [n]) },
      );
      chart.points.forEach(({ expression }, i) =>
        page.plan.formulas.push({ row: asideRow + 2 + i, column: column + 1, formula: formulaOf(expression) }),
      );
      const [x, y] = [column, column + 1].map((at) => cells(at, chart.points.length));
      return {
        xTitle: "Samples at each site",
        yTitle: "Power",
        logX: false,
        logY: false,
        series: [{ name: "Peto-Peto test", x, y, line: true, color: ON_PAPER.data }],
      };
    }
    if (chart.kind !== "ecdf" && chart.kind !== "qq") return undefined;
    const block = study.blocks.find(({ expression }) => expression === chart.source) as Block;
    const column = addAside(block, `Points for the chart: ${block.title}`);
    const [x, observed, fitted] = [0, 1, chart.kind === "qq" ? 0 : 2].map((j) => cells(column + j, MAX_POINTS));
    const log = needsLogAxis(resultsOf(chart));
    const axes =
      chart.kind === "qq"
        ? { xTitle: "Fitted quantile", yTitle: chart.axis, logY: log }
        : { xTitle: chart.axis, yTitle: "Share at or below", logY: false };
    const series = [
      { name: "Observed", x, y: observed, line: false, color: ON_PAPER.data },
      { name: "Fitted", x, y: fitted, line: true, color: ON_PAPER.fitted },
    ];
    return { ...axes, logX: log, series };
  };
  page.plan.figures = study.charts.map((chart, i) => ({
    title: chart.title,
    ...pictures[i],
    ...frames[i],
    native: live ? nativeChart(chart) : undefined,
  }));
  return page.plan;
}

/** Side by side as far as the page is wide, over rows that are kept empty. */
function placeFigures(page: Page, pictures: readonly Picture[]): { row: number; left: number }[] {
  if (pictures.length === 0) return [];
  page.section("Plots");
  const frames: { row: number; left: number }[] = [];
  let [left, tallest] = [0, 0];
  const closeBand = (): void => {
    for (let i = Math.ceil(tallest / ROW_HEIGHT); i >= 0; i--)
      page.plan.rowHeights.push({ row: page.row++, height: ROW_HEIGHT });
    [left, tallest] = [0, 0];
  };
  for (const { width, height } of pictures) {
    if (left > 0 && left + width > page.width) closeBand();
    frames.push({ row: page.row, left });
    left += width + FIGURE_GAP;
    tallest = Math.max(tallest, height);
  }
  closeBand();
  return frames;
}
