import { mergeSummaries, summaryExpression } from "../table-summary";
import { type Dataset, typedLimits } from "../reading/datasets";
import { type Expression, mapRanges } from "../formula-tree";
import { headsResults } from "../../cells/notation";
import { WARNING } from "../../cells/tables";
import { counted, sentences } from "../../cells/wording";
import type { SourceTable } from "../reading/source-table";
import { holdsSeveralAnalytes, typedCounts } from "../reading/understanding";
import { intervalsChart } from "./groups";
import { intervalSentence } from "../methods-text";
import type { Bench, Findings } from "../study";
import { requireData, requireNoCounts } from "../subject";

/** With the row of headings in its ranges, the formula names its key columns as the table does. */
function withHeadings(expression: Expression, { grid, layout }: SourceTable, { origin }: Dataset): Expression {
  const { headerRow, firstRow, lastRow } = layout;
  if (!origin || headerRow + 1 !== firstRow || !headsResults(grid[headerRow]?.[origin.results.left] ?? null))
    return expression;
  return mapRanges(expression, (area) =>
    area.top === firstRow && area.bottom === lastRow ? { ...area, top: headerRow } : area,
  );
}

export async function summariseAll(bench: Bench): Promise<Findings> {
  const { choices } = bench;
  const understanding = requireData(bench);
  const { table, datasets, keyColumns, units } = understanding;
  const { grid, layout } = table;
  const several = holdsSeveralAnalytes(understanding);
  if (!several) requireNoCounts({ counts: typedCounts(choices) });
  bench.expect(datasets.length);
  const parts = [];
  for (const dataset of datasets) {
    const title = datasets.length > 1 ? dataset.name + (dataset.unit && ` (${dataset.unit})`) : "Summary";
    const plain = summaryExpression(grid, layout, dataset, { ...choices, limits: typedLimits(choices) });
    // A skipped copy of the header would take the real one with it.
    const expression =
      keyColumns.length > 0 && !understanding.preparation.skipped ? withHeadings(plain, table, dataset) : plain;
    parts.push({
      dataset,
      table: (await bench.add({ title, purpose: "answer", grows: keyColumns.length > 0, expression })).result,
    });
  }

  const [header, ...rows] = mergeSummaries(grid, layout, parts);
  const [n, censored, mean] = ["n", "Censored", "Mean"].map((heading) => header.lastIndexOf(heading));
  const count = (test: (row: (string | number)[]) => boolean): number => rows.filter(test).length;
  const fitted = count((row) => row[mean] !== "");
  const unread = count((row) => String(row.at(-1)).includes("Not pooled."));
  const warned = count((row) => String(row.at(-1)).includes(WARNING));
  const neverMeasured = count((row) => Number(row[n]) > 0 && row[censored] === row[n]);
  const unit = datasets[0].unit || (units.length === 1 ? units[0] : choices.toUnit);
  const family =
    choices.distribution === "auto"
      ? "the distribution with the lowest AIC among five skewed ones"
      : `the ${choices.distribution} distribution`;
  return {
    title: several ? "Summary of every analyte" : "Summary of every group",
    subject: sentences(understanding.description, !several && unit && `Unit: ${unit}.`),
    reading: [
      sentences(
        `Of ${counted(rows.length, "group")}, ${fitted} ${fitted === 1 ? "has" : "have"} a mean with a ${choices.confidence}% interval.`,
        fitted < rows.length && "The others keep their row, with what can be said and the reason.",
      ),
      ...(neverMeasured > 0 ? [`In ${counted(neverMeasured, "group")}, no value was measured.`] : []),
    ],
    cautions: [
      ...(unread > 0
        ? [
            `${counted(unread, "group")} got no statistics, because of mixed units or a cell that cannot be read. The first step can mend both.`,
          ]
        : []),
      ...(warned > 0
        ? [
            `For ${counted(warned, "group")} the note carries a warning, mostly of few measured values. Read it before you use the row.`,
          ]
        : []),
    ],
    methods: sentences(
      `For each group, ${family} was fitted by maximum likelihood, with each censored result as the interval in which it is known to lie (Fusek and Michálek 2019, Cybernetics and Systems Analysis 55:590).`,
      intervalSentence({ ...choices, method: "rstar" }),
      "Medians and 95th percentiles are Kaplan-Meier estimates.",
    ),
    // Different analytes share no axis.
    charts:
      several || units.length > 1
        ? []
        : intervalsChart(
            `Means with ${choices.confidence}% intervals`,
            unit ?? "",
            rows.map((row) => [row.slice(0, n).join(", "), ...row.slice(mean, mean + 3)]),
          ),
  };
}
