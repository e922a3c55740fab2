// The sums as a table of their own, with a row for each sample, of which any other question can be asked.
import { type Cell, type Table, cellsOf } from "../../cells/cell";
import { type RangeExpression, cellsIn } from "../../tables/area";
import { type Layout, type Role, widthOf } from "../../tables/layout";
import { type Expression, mapRanges, sideBySide } from "../formula-tree";
import { datasetsOf } from "../reading/datasets";
import type { Understanding } from "../reading/understanding";
import type { Answer, Bench, Situation } from "../study";
import { requireData } from "../subject";
import { type SideColumn, distinctCount, refined, sampleIds, sideColumns } from "../side-columns";
import type { SampleBlock, Summands } from "./summands";

/** A gap under the headings keeps any formula from taking them in, since they are in no sheet. */
const FIRST_ROW = 2;

export interface Sums {
  name: string;
  unit: string;
}

/** The columns that say one thing of each sample, and a row that stands for each sample. */
function traitsOf(situation: Situation, { matching }: Summands): { traits: SideColumn[]; firsts: number[] } {
  const columns = sideColumns(requireData(situation)).filter(({ role }) => role !== "analyte" && role !== "sampleType");
  if (!matching) return { traits: columns, firsts: [...(columns[0]?.codes.keys() ?? [0])] };
  const { rows, by } = matching;
  const ids = sampleIds(rows, by);
  const samples = distinctCount(ids);
  let next = 0;
  return {
    traits: columns.filter((column) => distinctCount(refined(ids, rows, column)) === samples),
    firsts: rows.filter((_, i) => ids[i] === next && ++next),
  };
}

/** Each trait keeps its column, so that the choices made by column mean the same in both tables. */
function situationWith(
  situation: Situation,
  traits: SideColumn[],
  cells: Cell[][],
  sums: Cell[],
  { name, unit }: Sums,
): Situation {
  const whole = requireData(situation);
  const width = widthOf(whole.table.grid);
  const traitAt = Array.from({ length: width }, (_, j) => traits.findIndex(({ column }) => column === j));
  const grid = [
    [...traitAt.map((i) => traits[i]?.heading ?? ""), name],
    [],
    ...sums.map((sum, row) => [...traitAt.map((i) => cells[i]?.[row] ?? ""), sum]),
  ];
  const roles: Role[] = [...traitAt.map((i) => traits[i]?.role ?? "ignore"), "result"];
  const layout: Layout = { headerRow: 0, firstRow: FIRST_ROW, lastRow: grid.length - 1, roles };
  const table = { ...whole.table, grid, layout, disguised: [] };
  const understanding: Understanding = {
    ...whole,
    source: table,
    table,
    datasets: datasetsOf(grid, layout, { questions: [] }).map((dataset) => ({
      ...dataset,
      name,
      unit,
      standard: undefined,
    })),
    keyColumns: whole.keyColumns.filter(({ column }) => traitAt[column] >= 0),
    units: [],
    problems: [],
  };
  // The typed limits went into the sums, and duplicates are already dealt with.
  const choices = {
    ...situation.choices,
    duplicates: "all",
    from: undefined,
    to: undefined,
    dataset: 0,
    lod: undefined,
    loq: undefined,
    countBelowLod: undefined,
    countBelowLoq: undefined,
  };
  return { ...situation, understanding, choices };
}

/** Enough for a question's fields, which need the samples' traits but not their sums. */
export function sketchOfSums(situation: Situation, summands: Summands, sums: Sums): Situation {
  const { traits, firsts } = traitsOf(situation, summands);
  const cells = traits.map(({ keys, codes, blank }) =>
    firsts.map((row) => (codes[row] === blank ? "" : keys[codes[row]])),
  );
  return situationWith(
    situation,
    traits,
    cells,
    firsts.map(() => "NA"),
    sums,
  );
}

/** Answers over the table of sums, with each of its ranges replaced by the formula that gives it. */
export async function answerOverSums(
  bench: Bench,
  summands: Summands,
  block: SampleBlock,
  sums: Sums & { expression: Expression },
  answer: (bench: Bench) => Promise<Answer>,
): Promise<Answer> {
  const { traits } = traitsOf(bench, summands);
  const columnOf = async (expression: Expression): Promise<Cell[]> =>
    cellsOf(await bench.evaluate(expression), "A column");
  const formulas = traits.map(block.beside);
  const inner = situationWith(
    bench,
    traits,
    await Promise.all(formulas.map(columnOf)),
    await columnOf(sums.expression),
    sums,
  );
  const { grid } = requireData(inner).table;
  const formulaFor = (area: RangeExpression): Expression => {
    const { top, left, bottom, right } = area;
    if (top !== FIRST_ROW || bottom !== grid.length - 1)
      return { kind: "constant", rows: cellsIn(grid, area) as Table };
    const formulaAt = (at: number): Expression =>
      formulas[traits.findIndex(({ column }) => column === at)] ?? sums.expression;
    return sideBySide(Array.from({ length: right - left + 1 }, (_, j) => formulaAt(left + j)));
  };
  // A report finds a chart's table by the identity of its formula.
  const memo = new Map<Expression, Expression>();
  const real = <T extends Expression>(expression: T): T => {
    if (!memo.has(expression))
      memo.set(expression, mapRanges(expression, formulaFor as (area: RangeExpression) => RangeExpression));
    return memo.get(expression) as T;
  };
  const found = await answer({
    ...bench,
    ...inner,
    evaluate: (expression) => bench.evaluate(real(expression)),
    find: (formula) => bench.find(real(formula)),
    add: (added) => bench.add({ ...added, expression: real(added.expression) }),
  });
  return {
    ...found,
    charts: found.charts.map((chart) => ("source" in chart ? { ...chart, source: real(chart.source) } : chart)),
  };
}
