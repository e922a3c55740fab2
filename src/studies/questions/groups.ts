import type { Table } from "../../cells/cell";
import { readColumn } from "../../cells/column";
import { readGroups } from "../../cells/groups";
import { keyRange } from "../reading/datasets";
import { call } from "../formula-tree";
import { gather } from "../../cells/read-sample";
import { counted, sentences } from "../../cells/wording";
import { Refusal, badInput } from "../../core/refusal";
import type { Choices } from "../choices";
import type { KeyColumn, Understanding } from "../reading/understanding";
import type { IntervalsChart } from "../charts/chart";
import { poolingCautions } from "../data-cautions";
import { intervalSentence, likelihoodSentence } from "../methods-text";
import { type Bench, type Findings, alphaOf, cautionsOf, pValueText, rowOf, tableOf } from "../study";
import { describeSubject, familyFor, requireData, requireNoCounts, subjectOf } from "../subject";

const PAIRS_NAMED = 4;
const RANK_SUFFIX = ", Peto-Peto";

export function comparableColumns({ keyColumns }: Understanding): KeyColumn[] {
  return keyColumns.filter(({ isAnalyte, keys }) => !isAnalyte && keys.length > 1);
}

/** Undefined where two datasets are compared instead. */
export function comparedColumn(
  understanding: Understanding,
  { groupColumn, otherDataset }: Choices,
): KeyColumn | undefined {
  const columns = comparableColumns(understanding);
  return otherDataset === undefined ? (columns.find(({ column }) => column === groupColumn) ?? columns[0]) : undefined;
}

export function otherDatasetOf({ otherDataset, dataset }: Choices): number {
  return otherDataset !== undefined && otherDataset !== dataset ? otherDataset : Number(dataset === 0);
}

function verdict(p: string | number | undefined, test: string, what: string, { choices, format }: Bench): string {
  if (typeof p !== "number") return `The ${test} could not be computed for these results.`;
  const evidence = `(${test}, ${pValueText(p, format)})`;
  return p <= alphaOf(choices)
    ? `The ${what} differ ${evidence}.`
    : `The data do not show that the ${what} differ ${evidence}. That does not prove them equal.`;
}

/** From rows of label, mean, lower limit and upper limit. */
export function intervalsChart(title: string, unit: string, rows: Table): IntervalsChart[] {
  const items = rows.flatMap(([label, mean, lower, upper]) =>
    typeof mean === "number"
      ? [
          {
            label: String(label),
            mean,
            lower: typeof lower === "number" ? lower : -Infinity,
            upper: typeof upper === "number" ? upper : Infinity,
          },
        ]
      : [],
  );
  return items.length > 0 ? [{ kind: "intervals", title, axis: unit ? `Mean (${unit})` : "Mean", items }] : [];
}

/** "B tends to be above A", from a Peto-Peto row of CENS.GROUPS. */
function orderOfPair([label, , , , note]: Table[number]): string {
  const pair = String(label).slice(0, -RANK_SUFFIX.length);
  const higher = /Group (.*) tends to be higher\./.exec(String(note))?.[1];
  if (higher === undefined) return pair;
  const lower = pair.startsWith(`${higher} vs `)
    ? pair.slice(`${higher} vs `.length)
    : pair.slice(0, -` vs ${higher}`.length);
  return `${higher} tends to be above ${lower}`;
}

async function byColumn(bench: Bench, { column, heading }: KeyColumn): Promise<Findings> {
  bench.expect(4);
  const { choices } = bench;
  const { grid, layout } = requireData(bench).table;
  const subject = await subjectOf(bench, choices.dataset, column);
  requireNoCounts(subject);
  const { values, limits } = subject;
  const groups = subject.beside(keyRange(grid, layout, column));
  const cells = readColumn(await bench.evaluate(values), limits ?? []);
  const samples = readGroups(await bench.evaluate(groups), cells).groups.map(({ rows }) => gather(cells, rows).sample);
  const { family, why } = familyFor(bench, samples);
  const tests = await bench.add({
    title: "Tests",
    purpose: "answer",
    grows: true,
    expression: call("CENS.GROUPS", values, groups, limits, family.name),
  });
  const rows = tableOf(tests).slice(1);
  const means = await bench.add({
    title: "Each group",
    purpose: "answer",
    grows: true,
    expression: call("CENS.SUMMARY", values, groups, limits, family.name, choices.confidence),
  });

  const differing = rows
    .slice(2)
    .filter(([label, , , p]) => String(label).endsWith(RANK_SUFFIX) && typeof p === "number" && p <= alphaOf(choices));
  const named = differing.slice(0, PAIRS_NAMED).map(orderOfPair);
  const direction = named.length > 0 && `${named[0]}.`;
  const pairs =
    differing.length === 0
      ? "No single pair differs"
      : `${counted(differing.length, "pair")} ${differing.length === 1 ? "differs" : "differ"}`;
  const summary = tableOf(means).slice(1);
  const unfitted = summary.filter((row) => row[6] === "").length;
  return {
    title: `Comparison of ${subject.name} by ${heading}`,
    subject: describeSubject(subject),
    reading: [
      sentences(verdict(rows[1][3], "Peto-Peto rank test", "groups", bench), rows.length === 4 && direction),
      ...(rows.length > 4
        ? [
            `${pairs} after allowing for the number of pairs${named.length > 0 ? `: ${named.join("; ")}` : ""}${differing.length > PAIRS_NAMED ? "; and more" : ""}.`,
          ]
        : []),
    ],
    // The reading rests on the rank test, so the caution that points to it is already met.
    cautions: [
      ...poolingCautions(bench, column),
      ...cautionsOf(tests).filter((text) => !text.includes("Prefer the Peto-Peto")),
      ...(unfitted > 0
        ? [`${counted(unfitted, "group")} had too few different results for a mean, and the plot leaves them out.`]
        : []),
    ],
    methods: sentences(
      "Groups were compared by the Peto-Peto rank test and by likelihood-ratio tests, with Holm's adjustment for pairs.",
      likelihoodSentence(family, why),
      intervalSentence({ ...choices, method: "rstar" }),
    ),
    charts: intervalsChart(
      `Means with ${choices.confidence}% intervals`,
      subject.unit,
      summary.map((row) => [row[0], ...row.slice(6, 9)]),
    ),
  };
}

async function twoDatasets(bench: Bench): Promise<Findings> {
  bench.expect(5);
  const { choices } = bench;
  const subjects = [await subjectOf(bench), await subjectOf(bench, otherDatasetOf(choices))];
  const [first, second] = subjects;
  if (first.unit && second.unit && first.unit !== second.unit)
    throw badInput(`${first.name} is in ${first.unit} and ${second.name} in ${second.unit}. Convert them to one unit.`);
  const { family, why } = familyFor(
    bench,
    subjects.map(({ read }) => read.sample),
  );
  const tests = await bench.add({
    title: "Tests",
    purpose: "answer",
    expression: call(
      "CENS.COMPARE",
      first.values,
      second.values,
      first.limits,
      undefined,
      undefined,
      family.name,
      undefined,
      choices.resamples,
      choices.seed,
    ),
  });
  const rankRow = tableOf(tests).find(([label]) => label === "Peto-Peto") ?? [];
  const means: Table = [];
  for (const { name, values, limits } of subjects) {
    const { result } = await bench.add({
      title: `Mean of ${name}`,
      purpose: "answer",
      expression: call("CENSMEAN.CI", values, limits, undefined, family.name, choices.confidence),
    });
    if (!(result instanceof Refusal)) means.push([name, result[1][1], result[1][3], result[1][4]]);
  }
  const ratio = rowOf(tests, "Likelihood ratio")?.[3];
  return {
    title: `${first.name} and ${second.name}`,
    subject: subjects.map(describeSubject).join(" "),
    reading: [
      sentences(
        typeof ratio === "number"
          ? verdict(ratio, "likelihood-ratio test", "samples", bench)
          : verdict(rankRow[3], "Peto-Peto rank test", "samples", bench),
        typeof rankRow[3] === "number" &&
          rankRow[3] <= alphaOf(choices) &&
          `${(String(rankRow[4]).includes("The first sample tends") ? first : second).name} tends to be higher.`,
      ),
    ],
    cautions: [
      ...poolingCautions(bench),
      ...cautionsOf(tests).map((text) => text.replace(/^Values(\d)/, (_, n) => subjects[n - 1].name)),
    ],
    methods: sentences(
      likelihoodSentence(family, why),
      `The samples were compared by likelihood and rank tests, with p-values from ${choices.resamples} simulations of the pooled fit.`,
      intervalSentence({ ...choices, method: "rstar" }),
    ),
    charts: intervalsChart(`Means with ${choices.confidence}% intervals`, first.unit, means),
  };
}

export function compareGroups(bench: Bench): Promise<Findings> {
  const column = comparedColumn(requireData(bench), bench.choices);
  return column ? byColumn(bench, column) : twoDatasets(bench);
}
