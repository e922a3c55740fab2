// The two variables of a paired test or a correlation.
import type { Caution } from "../../analyses/cautions";
import type { PairsFinding } from "../../analyses/relations/pairs";
import { counted, sentences, shortList } from "../../cells/wording";
import { SAMPLE_FLAGS, datasetField, filterFields } from "../fields";
import type { Expression } from "../formula-tree";
import { tidyingFields } from "../programme/tidying";
import type { Field, Question } from "../question";
import { activeFilters } from "../reading/understanding";
import type { Bench, Situation } from "../study";
import { requireData, requireNoCounts, subjectOf } from "../subject";
import type { Member } from "./choices";
import { type SideColumn, filledKeys, sideColumns } from "../side-columns";
import {
  type Matching,
  accountOf,
  chosenDataset,
  datasetsNamed,
  datasetsWithRows,
  matchingField,
  matchingObstacle,
  matchingOf,
  membersOf,
  picker,
  resultsColumn,
  widener,
} from "./matching";

const DATASETS = -1;
const MOST_OCCASIONS = 200;

/** What is paired by default: two analytes, or two occasions. */
type Preference = "analytes" | "occasions";

interface Pairing {
  /** Undefined stands for the datasets. */
  sources: (SideColumn | undefined)[];
  across: SideColumn | undefined;
  options: [Member, string][];
  members: Member[];
  matching: Matching | undefined;
}

function sourcesOf(situation: Situation, preference: Preference): Pairing["sources"] {
  const columns = sideColumns(requireData(situation)).filter((column) => {
    const { length } = filledKeys(column);
    const isOccasion = column.role === "ignore" ? length <= 12 : length <= MOST_OCCASIONS;
    return length > 1 && (column.role === "analyte" || (isOccasion && 2 * length <= column.codes.length));
  });
  const rank = (column: SideColumn | undefined): number => {
    if (!column || column.role === "analyte") return preference === "analytes" || !column ? 0 : 2;
    return (column.role === "group" || column.role === "date" ? 1 : 3) + column.keys.length / (MOST_OCCASIONS + 2);
  };
  return [...(datasetsWithRows(situation).length > 1 ? [undefined] : []), ...columns]
    .map((column) => ({ column }))
    .sort((x, y) => rank(x.column) - rank(y.column))
    .map(({ column }) => column);
}

function pairingOf(situation: Situation, preference: Preference): Pairing {
  const { pairedAcross, firstMember, secondMember, matchedBy } = situation.choices;
  const sources = sourcesOf(situation, preference);
  const across =
    sources[
      Math.max(
        0,
        sources.findIndex((source) => (source?.column ?? DATASETS) === pairedAcross),
      )
    ];
  const options = membersOf(situation, across);
  const keys = options.map(([key]) => key);
  const first = keys.find((key) => key === firstMember) ?? keys.find((key) => key !== secondMember) ?? keys[0];
  const members = [first, keys.find((key) => key === secondMember) ?? keys.find((key) => key !== first) ?? first];
  return { sources, across, options, members, matching: across && matchingOf(situation, across, members, matchedBy) };
}

export const MATCH_FLAG = {
  "--match <heading>": "a column that tells the samples of a long table apart; may be repeated",
};

/** All of a question but its label, its answer and its statistical options. */
export function pairQuestion(preference: Preference): Pick<Question, "flags" | "lacks" | "fields" | "obstacle"> {
  return {
    flags: {
      ...SAMPLE_FLAGS,
      "--across <heading>": "the column of a long table whose keys are paired, such as the analyte or the date",
      "--first <name>": "the first analyte, occasion or column of the pair",
      "--second <name>": "the second of the pair",
      ...MATCH_FLAG,
    },
    lacks: (situation) => (sourcesOf(situation, preference).length > 0 ? undefined : "needs two analytes or occasions"),
    fields(situation) {
      const { sources, across, options, members, matching } = pairingOf(situation, preference);
      const source: Field = {
        kind: "choice",
        label: "Pair two of",
        flag: "--across",
        value: across?.column ?? DATASETS,
        options: sources.map((column) => [column?.column ?? DATASETS, column?.heading ?? "The columns of results"]),
        set: (column) => ({
          pairedAcross: Number(column),
          firstMember: undefined,
          secondMember: undefined,
          matchedBy: undefined,
        }),
      };
      return [
        source,
        ...(["First", "Second"] as const).map((label, i): Field => ({
          kind: "choice",
          label,
          flag: `--${label.toLowerCase()}`,
          value: members[i],
          options,
          set: (member) => ({ [i === 0 ? "firstMember" : "secondMember"]: member }),
        })),
        ...(across ? datasetField(situation) : []),
        ...filterFields(situation, across?.column),
        ...(matching ? [matchingField(situation, matching, "--match", "matchedBy")] : []),
        ...tidyingFields(situation),
      ];
    },
    obstacle(situation) {
      const { members, matching } = pairingOf(situation, preference);
      return members[0] === members[1] ? "Choose two that differ." : matching && matchingObstacle(matching);
    },
  };
}

export interface Pair {
  variables: { name: string; unit: string; values: Expression }[];
  limits: number[] | undefined;
  /** What both have in common, such as the analyte of two occasions. */
  context: string;
  /** The column whose keys are paired. */
  across: number | undefined;
  cautions: Caution[];
  describe(found: PairsFinding): string;
}

export async function pairOf(bench: Bench, preference: Preference): Promise<Pair> {
  const understanding = requireData(bench);
  const { across, options, members, matching } = pairingOf(bench, preference);
  const datasets = across ? members.map(() => chosenDataset(bench)) : datasetsNamed(bench, members);
  const subjects = await Promise.all(
    members.map((member, i) => {
      const filters = across ? { ...bench.choices.filters, [across.column]: member } : bench.choices.filters;
      return subjectOf(
        { ...bench, choices: { ...bench.choices, filters } },
        understanding.datasets.indexOf(datasets[i]),
      );
    }),
  );
  requireNoCounts(subjects[0]);
  const widened = matching && widener(bench, matching);
  const columns = datasets.map((dataset) => resultsColumn(bench, dataset));
  const account = await accountOf(bench, columns[0], matching);
  const variables = members.map((member, i) => ({
    name: options.find(([key]) => key === member)?.[1] ?? "",
    unit: subjects[i].unit,
    values: widened ? widened(columns[i], [member]) : picker(bench)(columns[i]),
  }));
  const context = [
    ...(across && understanding.datasets.length > 1 ? [datasets[0].name] : []),
    ...activeFilters(understanding, bench.choices, across?.column).map(({ key }) => key),
  ].join(", ");
  const matchedBy = matching?.by.length ? `, matched by ${shortList(matching.by.map(({ heading }) => heading))}` : "";
  return {
    variables,
    limits: subjects[0].limits,
    context,
    across: across?.column,
    cautions: account.cautions,
    describe: ({ size, unpaired }) =>
      sentences(
        context && `${context}.`,
        `${counted(size, "pair")} of ${variables[0].name} and ${variables[1].name}${matchedBy}.`,
        unpaired > 0 &&
          `${counted(unpaired, "sample")} with only one of the two ${unpaired === 1 ? "is" : "are"} left out.`,
        ...account.notes,
      ),
  };
}
