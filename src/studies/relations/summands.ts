// What a sum runs over, as a block with a row for each sample and a column for each analyte.
import type { Caution } from "../../analyses/cautions";
import { canonicalUnit } from "../../cells/units";
import { shortList } from "../../cells/wording";
import { range } from "../../tables/area";
import { datasetField } from "../fields";
import { type Expression, sideBySide } from "../formula-tree";
import { tidyingFields } from "../programme/tidying";
import type { Field } from "../question";
import type { Bench, Situation } from "../study";
import { requireData } from "../subject";
import type { Member } from "./choices";
import { type SideColumn, distinctCount, sampleIds, sideColumns } from "../side-columns";
import {
  type Matching,
  analyteColumn,
  accountOf,
  chosenDataset,
  datasetsNamed,
  matchingField,
  matchingObstacle,
  matchingOf,
  membersOf,
  picker,
  rangeOf,
  resultsColumn,
  widener,
} from "./matching";
import { weightFields, weightsOf } from "./weights";

/** From a longer list, ticking the wanted few is less work than clearing the rest. */
const MOST_SUMMED_BY_DEFAULT = 30;

const ONLY_FACTORS = /^(?:(?:who|i)[\s\d_-]*)?(?:tef|rpf)s?(?![a-z])/i;
const A_SUM_ITSELF = /(?:^|[^a-z])(?:sum|summe|teq)(?![a-z])|[Σ∑]|^total$|^total (?:pcb|pah|pfas|ddt|btex)/i;

export interface Summands {
  members: Member[];
  /** For a long table. */
  matching: Matching | undefined;
}

export function analytesOf(situation: Situation): [Member, string][] {
  return membersOf(situation, analyteColumn(situation));
}

export function summandsOf(situation: Situation): Summands {
  const { summed, summedPer } = situation.choices;
  const all = analytesOf(situation).map(([member]) => member);
  const members = all.filter((member) => summed?.includes(member) ?? all.length <= MOST_SUMMED_BY_DEFAULT);
  const across = analyteColumn(situation);
  return { members, matching: across && matchingOf(situation, across, members, summedPer) };
}

export function summandFields(situation: Situation): Field[] {
  const { members, matching } = summandsOf(situation);
  return [
    {
      kind: "several",
      label: "Add up",
      flag: "--add",
      value: members,
      options: analytesOf(situation),
      set: (summed) => ({ summed: summed as Member[] }),
    },
    ...(matching ? [...datasetField(situation), matchingField(situation, matching, "--per", "summedPer")] : []),
    ...tidyingFields(situation),
    ...weightFields(situation, members),
  ];
}

/** The units that the headings give, each once. */
function headedUnits(situation: Situation, { members, matching }: Summands): string[] {
  const units = (matching ? [chosenDataset(situation)] : datasetsNamed(situation, members)).map(({ unit }) => unit);
  return [...new Map(units.filter(Boolean).map((unit) => [canonicalUnit(unit), unit])).values()];
}

export function summandsObstacle(situation: Situation): string | undefined {
  const summands = summandsOf(situation);
  const { members, matching } = summands;
  if (members.length < 2) return "Choose at least two analytes to add up.";
  const factors = members.find((member) => ONLY_FACTORS.test(String(member)));
  if (factors)
    return `"${factors}" is read as results, but sounds like weights. Set its column to be ignored, and the column that names the analytes to Analyte.`;
  const total = situation.choices.summed ? undefined : members.find((member) => A_SUM_ITSELF.test(String(member)));
  if (total)
    return `"${total}" sounds like a sum itself, which would count its parts twice. Choose the analytes to add up.`;
  const units = headedUnits(situation, summands);
  if (units.length > 1) return `These analytes are in ${shortList(units)}. Convert them to one unit, or add fewer.`;
  return (matching && matchingObstacle(matching)) ?? weightsOf(situation, members)?.obstacle;
}

/** `carried` is the canonical unit that the results themselves carry, if any. */
export function unitOfSum(situation: Situation, summands: Summands, carried: string): string {
  const { units } = requireData(situation);
  if (carried) return units.find((unit) => canonicalUnit(unit) === carried) ?? carried;
  return headedUnits(situation, summands)[0] ?? (units.length > 1 ? situation.choices.toUnit : units[0]) ?? "";
}

export interface SampleBlock {
  values: Expression;
  /** A column of the table, with a row for each sample. */
  beside(column: SideColumn): Expression;
  /** What names the samples. */
  labels: { heading: string; column?: SideColumn }[];
  keys: Expression;
  notes: string[];
  cautions: Caution[];
}

/** The groups and dates, and an unused column of names too if those do not tell the rows of a wide table apart. */
function labelColumns(situation: Situation): SideColumn[] {
  const columns = sideColumns(requireData(situation));
  const keyed = columns.filter(({ role }) => role === "group" || role === "date");
  const rows = [...(columns[0]?.codes.keys() ?? [])];
  if (keyed.length > 0 && distinctCount(sampleIds(rows, keyed)) === rows.length) return keyed;
  const names = columns.find(({ role, keys }) => role === "ignore" && keys.length === rows.length);
  return columns.filter((column) => keyed.includes(column) || column === names);
}

export async function sampleBlock(bench: Bench, { members, matching }: Summands): Promise<SampleBlock> {
  const widened = matching && widener(bench, matching);
  const perSample = widened ?? picker(bench);
  const beside = (column: SideColumn): Expression => perSample(rangeOf(bench, column));
  const datasets = matching ? [chosenDataset(bench)] : datasetsNamed(bench, members);
  const results = datasets.map((dataset) => resultsColumn(bench, dataset));
  const values = widened ? widened(results[0], members) : perSample(sideBySide(results));
  const account = await accountOf(bench, results[0], matching);
  const { aligned, origin } = chosenDataset(bench);
  const { headerRow } = requireData(bench).table.layout;
  if (!aligned && origin && headerRow >= 0) {
    const keys = range(headerRow, origin.results.left, headerRow, origin.results.right);
    return { values, beside, labels: [{ heading: "Sample" }], keys, ...account };
  }
  const columns = matching?.by ?? labelColumns(bench);
  const labels = columns.map((column) => ({ heading: column.heading, column }));
  return { values, beside, labels, keys: sideBySide(columns.map(beside)), ...account };
}
