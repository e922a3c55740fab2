import { caution, cautionsAmong } from "../../analyses/cautions";
import { type GroupSummary, meanOfGroup } from "../../analyses/summary";
import { headsResults } from "../../cells/notation";
import { counted, sentences } from "../../cells/wording";
import { Refusal, isDeclined } from "../../core/refusal";
import { intervalsChart } from "../charts/intervals";
import { OPTION_FLAGS, optionFields } from "../fields";
import { type Call, mapRanges } from "../formula-tree";
import { intervalSentence } from "../methods-text";
import type { Question } from "../question";
import { type Dataset, typedLimits } from "../reading/datasets";
import type { SourceTable } from "../reading/source-table";
import { holdsSeveralAnalytes, typedCounts } from "../reading/understanding";
import type { Answer, Bench } from "../study";
import { requireData, requireNoCounts } from "../subject";
import { summaryExpression } from "../table-summary";

type Summary = Call<"CENS.SUMMARY">;

/** With the row of headings in its ranges, the formula names its key columns as the table does. */
function withHeadings(expression: Summary, { grid, layout }: SourceTable, { origin }: Dataset): Summary {
  const { headerRow, firstRow, lastRow } = layout;
  if (!origin || headerRow + 1 !== firstRow || !headsResults(grid[headerRow]?.[origin.results.left] ?? null))
    return expression;
  return mapRanges(expression, (area) =>
    area.top === firstRow && area.bottom === lastRow ? { ...area, top: headerRow } : area,
  ) as Summary;
}

async function summariseAll(bench: Bench): Promise<Answer> {
  const { choices } = bench;
  const understanding = requireData(bench);
  const { table, datasets, keyColumns, units } = understanding;
  const { grid, layout } = table;
  const several = holdsSeveralAnalytes(understanding);
  if (!several) requireNoCounts({ counts: typedCounts(choices) });
  bench.expect(datasets.length);
  const rows: GroupSummary[] = [];
  const refusals: Refusal[] = [];
  for (const dataset of datasets) {
    const title = datasets.length > 1 ? dataset.name + (dataset.unit && ` (${dataset.unit})`) : "Summary";
    const plain = summaryExpression(grid, layout, dataset, { ...choices, limits: typedLimits(choices) });
    // A skipped copy of the header would take the real one with it.
    const expression =
      keyColumns.length > 0 && !understanding.preparation.skipped ? withHeadings(plain, table, dataset) : plain;
    const found = await bench.add({ title, purpose: "answer", grows: keyColumns.length > 0, expression });
    if (found instanceof Refusal) refusals.push(found);
    else
      for (const group of found.groups)
        rows.push(keyColumns.length > 0 ? group : { ...group, keys: [title === "Summary" ? dataset.name : title] });
  }
  if (rows.length === 0) throw refusals[0];

  const total = rows.length + refusals.length;
  const fitted = rows.filter(meanOfGroup).length;
  const unread = rows.filter(({ statistics }) => isDeclined(statistics)).length;
  const warned = rows.filter(({ cautions }) => cautions.length > 0).length;
  const neverMeasured = rows.filter(({ counts }) => counts && counts.n > 0 && counts.censored === counts.n).length;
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
        `Of ${counted(total, "group")}, ${fitted} ${fitted === 1 ? "has" : "have"} a mean with a ${choices.confidence}% interval.`,
        fitted < total && "The others keep their row, with what can be said and the reason.",
      ),
      ...(neverMeasured > 0 ? [`In ${counted(neverMeasured, "group")}, no value was measured.`] : []),
    ],
    cautions: cautionsAmong(
      unread > 0 && caution("groupsUnread", { groups: unread }),
      warned > 0 && caution("groupsWarned", { groups: warned }),
    ),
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
            rows.map((group) => ({ label: group.keys.join(", "), mean: meanOfGroup(group) })),
          ),
  };
}

export const SUMMARY: Question = {
  label: "Summarise every analyte",
  flags: OPTION_FLAGS,
  suits: (situation) => (holdsSeveralAnalytes(requireData(situation)) ? 2 : 0),
  fields: (situation) => optionFields(situation, "distribution", "confidence"),
  answer: summariseAll,
};
