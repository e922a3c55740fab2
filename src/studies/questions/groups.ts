import { type Caution, caution, cautionsAmong } from "../../analyses/cautions";
import { comparisonCautions } from "../../analyses/compare";
import type { PairOfGroups } from "../../analyses/groups";
import type { Tested } from "../../analyses/hypothesis";
import { meanOfGroup } from "../../analyses/summary";
import { readColumn } from "../../cells/column";
import { readGroups } from "../../cells/groups";
import { gather } from "../../cells/read-sample";
import { counted, sentences, shortList } from "../../cells/wording";
import { badInput, given, isDeclined } from "../../core/refusal";
import { type Approach, approachTo } from "../approach";
import { intervalsChart } from "../charts/intervals";
import type { Choices } from "../choices";
import { poolingCautions } from "../data-cautions";
import { SAMPLE_FLAGS, datasetField, filterFields, optionFields, optionFlags } from "../fields";
import { call } from "../formula-tree";
import { estimationSentences } from "../methods-text";
import { hasGrave } from "../plain-facts";
import { tidyingFields } from "../programme/tidying";
import type { Field, Option, Question } from "../question";
import { keyRange } from "../reading/datasets";
import type { KeyColumn, Understanding } from "../reading/understanding";
import { type Answer, type Bench, type Situation, alphaOf, cautionsOf, pValueText, required } from "../study";
import { describeSubject, requireData, requireNoCounts, subjectOf, titled } from "../subject";

const PAIRS_NAMED = 4;

function comparableColumns({ keyColumns }: Understanding): KeyColumn[] {
  return keyColumns.filter(({ isAnalyte, keys }) => !isAnalyte && keys.length > 1);
}

/** Undefined where two datasets are compared instead. */
function comparedColumn(understanding: Understanding, { groupColumn, otherDataset }: Choices): KeyColumn | undefined {
  const columns = comparableColumns(understanding);
  return otherDataset === undefined ? (columns.find(({ column }) => column === groupColumn) ?? columns[0]) : undefined;
}

function otherDatasetOf({ otherDataset, dataset }: Choices): number {
  return otherDataset !== undefined && otherDataset !== dataset ? otherDataset : Number(dataset === 0);
}

function verdict(outcome: Tested, test: string, what: string, { choices, format }: Bench): string {
  if (isDeclined(outcome)) return `The ${test} could not be computed for these results.`;
  const { p } = outcome;
  const evidence = `(${test}, ${pValueText(p, format)})`;
  return p <= alphaOf(choices)
    ? `The ${what} differ ${evidence}.`
    : `The data do not show that the ${what} differ ${evidence}. That does not prove them equal.`;
}

function rejects(outcome: Tested, choices: Choices): boolean {
  return !isDeclined(outcome) && outcome.p <= alphaOf(choices);
}

function methodsOf(approach: Approach, choices: Choices): string {
  return sentences(
    approach.robust &&
      `Only the likelihood tests assume a distribution, the ${approach.family.title}, and the findings do not rest on them.`,
    estimationSentences(approach, { ...choices, method: "rstar" }),
  );
}

/** These point away from the likelihood tests, so a reading that rests on the ranks has already met them. */
function withoutLikelihoodCautions(cautions: readonly Caution[]): Caution[] {
  return cautions.filter(({ kind }) => !["preferRankTest", "limitsDifferByGroup", "familyFitsWorse"].includes(kind));
}

function orderOfPair({ names, higher }: PairOfGroups): string {
  return higher === undefined ? names.join(" vs ") : `${names[higher]} tends to be above ${names[1 - higher]}`;
}

/** A few pairs are named. Of many, the groups are named that stand above the most others. */
function pairsSentence(differing: readonly PairOfGroups[]): string {
  const allowing = "after allowing for the number of pairs";
  if (differing.length === 0) return `No single pair differs ${allowing}.`;
  const lead = `${counted(differing.length, "pair")} ${differing.length === 1 ? "differs" : "differ"} ${allowing}`;
  if (differing.length <= PAIRS_NAMED) return `${lead}: ${differing.map(orderOfPair).join("; ")}.`;
  const below = new Map<string, string[]>();
  for (const { names, higher = 0 } of differing)
    below.set(names[higher], [...(below.get(names[higher]) ?? []), names[1 - higher]]);
  const highest = [...below].sort((x, y) => y[1].length - x[1].length).slice(0, PAIRS_NAMED);
  const named = highest.map(([name, others]) => `${name} tends to be above ${shortList(others, 4)}.`);
  return sentences(`${lead}.`, ...named, below.size > PAIRS_NAMED && "The table of tests has the rest.");
}

async function byColumn(bench: Bench, { column, heading }: KeyColumn): Promise<Answer> {
  bench.expect(4);
  const { choices } = bench;
  const { grid, layout } = requireData(bench).table;
  const subject = await subjectOf(bench, choices.dataset, column);
  requireNoCounts(subject);
  const { values, limits } = subject;
  const groups = subject.beside(keyRange(grid, layout, column));
  const cells = readColumn(await bench.evaluate(values), limits ?? []);
  const samples = readGroups(await bench.evaluate(groups), cells).groups.map(({ rows }) => gather(cells, rows).sample);
  const approach = approachTo(choices, samples);
  const { family, distribution } = approach;
  const means = await bench.add({
    title: "Each group",
    purpose: "answer",
    grows: true,
    expression: call("CENS.SUMMARY", values, groups, limits, distribution, choices.confidence),
  });
  const found = required(
    await bench.add({
      title: "Tests",
      purpose: "answer",
      grows: true,
      expression: call("CENS.GROUPS", values, groups, limits, family.name),
    }),
  );

  const differing = found.pairs.filter(({ peto }) => rejects(peto, choices));
  const differs = rejects(found.peto, choices);
  const summary = required(means).groups.map((group, i) => ({
    label: group.keys.join(", "),
    mean: hasGrave(group.cautions, "limitFarAbove") ? undefined : meanOfGroup(group),
    sample: samples[i],
  }));
  const unfitted = summary.filter(({ mean }) => !mean).length;
  return {
    title: `Comparison of ${subject.name} by ${heading}`,
    subject: describeSubject(subject),
    reading: [
      sentences(
        verdict(found.peto, "Peto-Peto rank test", "groups", bench),
        found.pairs.length === 1 && differs && `${orderOfPair(found.pairs[0])}.`,
      ),
      ...(found.pairs.length > 1 && differs ? [pairsSentence(differing)] : []),
    ],
    unit: subject.unit,
    cautions: cautionsAmong(
      ...poolingCautions(bench, column),
      ...withoutLikelihoodCautions(found.cautions),
      unfitted > 0 && caution("groupsWithoutMean", { groups: unfitted }),
    ),
    methods: sentences(
      "Groups were compared by the Peto-Peto rank test and by likelihood-ratio tests, with Holm's adjustment for pairs.",
      methodsOf(approach, choices),
    ),
    charts: intervalsChart(titled(subject, `means with ${choices.confidence}% intervals`), subject.unit, summary),
  };
}

async function twoDatasets(bench: Bench): Promise<Answer> {
  bench.expect(5);
  const { choices } = bench;
  const subjects = [await subjectOf(bench), await subjectOf(bench, otherDatasetOf(choices))];
  const [first, second] = subjects;
  if (first.unit && second.unit && first.unit !== second.unit)
    throw badInput(`${first.name} is in ${first.unit} and ${second.name} in ${second.unit}. Convert them to one unit.`);
  const approach = approachTo(choices, [first.read.sample, second.read.sample]);
  const { family, distribution } = approach;
  const found = required(
    await bench.add({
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
    }),
  );
  const means = [];
  for (const { name, values, limits, read } of subjects) {
    const mean = await bench.add({
      title: `Mean of ${name}`,
      purpose: "answer",
      expression: call("CENSMEAN.CI", values, limits, undefined, distribution, choices.confidence),
    });
    means.push({
      label: name,
      mean: hasGrave(cautionsOf(mean), "limitFarAbove") ? undefined : given(mean)?.estimates[0],
      sample: read.sample,
    });
  }
  const { "Likelihood ratio": ratio, "Peto-Peto": ranks } = found.tests;
  const byRanks = isDeclined(ratio) || (approach.robust && !isDeclined(ranks));
  const cautions = comparisonCautions(found, [first.name, second.name]);
  const higher =
    rejects(ranks, choices) && (isDeclined(ratio) || approach.robust || rejects(ratio, choices))
      ? found.higher.peto
      : undefined;
  return {
    title: `${first.name} and ${second.name}`,
    subject: subjects.map(describeSubject).join(" "),
    reading: [
      sentences(
        byRanks
          ? verdict(ranks, "Peto-Peto rank test", "samples", bench)
          : verdict(ratio, "likelihood-ratio test", "samples", bench),
        higher !== undefined && `${subjects[higher].name} tends to be higher.`,
      ),
    ],
    unit: first.unit,
    cautions: [...poolingCautions(bench), ...(byRanks ? withoutLikelihoodCautions(cautions) : cautions)],
    methods: sentences(
      `The samples were compared by likelihood and rank tests, with p-values from ${choices.resamples} simulations of the pooled fit.`,
      methodsOf(approach, choices),
    ),
    charts: intervalsChart(
      `${first.name} and ${second.name}: means with ${choices.confidence}% intervals`,
      first.unit,
      means,
    ),
  };
}

function comparisonFields(situation: Situation): Field[] {
  const { choices } = situation;
  const understanding = requireData(situation);
  const compared = comparedColumn(understanding, choices);
  const ways = [
    ...comparableColumns(understanding).map(({ column, heading }) => ({
      option: [heading, `Each ${heading}`] as Option,
      chosen: column === compared?.column,
      changes: { groupColumn: column, otherDataset: undefined },
    })),
    ...understanding.datasets.flatMap(({ name }, i) =>
      i === choices.dataset
        ? []
        : [
            {
              option: [name, `With ${name}`] as Option,
              chosen: !compared && i === otherDatasetOf(choices),
              changes: { otherDataset: i },
            },
          ],
    ),
  ];
  const comparison: Field = {
    kind: "choice",
    label: "Compare",
    flag: "--compare",
    value: ways.find(({ chosen }) => chosen)?.option[0],
    options: ways.map(({ option }) => option),
    set: (value) => ways.find(({ option }) => option[0] === value)?.changes ?? {},
  };
  return [
    ...datasetField(situation),
    comparison,
    ...filterFields(situation, compared?.column),
    ...tidyingFields(situation),
  ];
}

const OPTIONS = ["distribution", "confidence", "resamples", "seed"] as const;

export const GROUPS: Question = {
  label: "Compare groups",
  flags: {
    ...SAMPLE_FLAGS,
    "--compare <name>": "the column of groups, or the other results",
    ...optionFlags(...OPTIONS),
  },
  lacks(situation) {
    const understanding = requireData(situation);
    return comparableColumns(understanding).length === 0 && understanding.datasets.length < 2
      ? "needs a Group column"
      : undefined;
  },
  fields: (situation) => [...comparisonFields(situation), ...optionFields(situation, ...OPTIONS)],
  answer(bench) {
    const column = comparedColumn(requireData(bench), bench.choices);
    return column ? byColumn(bench, column) : twoDatasets(bench);
  },
};
