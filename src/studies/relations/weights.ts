// Where the weights of a sum come from: nowhere, the user's typing, a column of the table, or a table on another sheet.
import type { Cell } from "../../cells/cell";
import { foldedKey } from "../../cells/groups";
import { numberIn } from "../../cells/notation";
import { shortList } from "../../cells/wording";
import { type RangeExpression, cellsIn, range } from "../../tables/area";
import { type Grid, columnLetters, columnsWith, headingOf, textOf, widthOf } from "../../tables/layout";
import { columnRange } from "../../tables/sources";
import { type Expression, call } from "../formula-tree";
import type { Field } from "../question";
import type { Situation } from "../study";
import { requireData } from "../subject";
import type { Member } from "./choices";

export const WEIGHT_FLAGS = {
  "--weights <source>": 'the column or sheet that holds the weights of a sum, such as TEFs, or "typed"',
  "--weight <analyte=number>": "a typed weight; one for each analyte",
};

const TYPED = "typed";

interface Lookup {
  label: string;
  names: Expression;
  weights: Expression;
  /** By folded name. */
  found: Map<string, Cell>;
}

/** Where the column holds numbers, and the same one wherever a name recurs. */
function lookupIn(grid: Grid, names: RangeExpression, weights: RangeExpression): Lookup["found"] | undefined {
  const found = new Map<string, Cell>();
  for (let row = names.top; row <= names.bottom; row++) {
    const weight = grid[row]?.[weights.left] ?? "";
    if (!(numberIn(weight, () => "point") >= 0)) continue;
    const name = foldedKey(grid[row][names.left]);
    if ((found.get(name) ?? weight) !== weight) return undefined;
    found.set(name, weight);
  }
  return found;
}

function lookupsOf(situation: Situation, members: readonly Member[]): Lookup[] {
  const { grid, layout } = requireData(situation).table;
  const inTable = columnsWith(layout, "analyte")
    .slice(0, 1)
    .flatMap((analyte) =>
      columnsWith(layout, "ignore", "group").map((column) => {
        const [names, weights] = [analyte, column].map((at) => columnRange(layout, at));
        const label = headingOf(grid, layout, column) || `Column ${columnLetters(column)}`;
        return { label, names, weights: { ...weights, keepBlanks: true }, found: lookupIn(grid, names, weights) };
      }),
    );
  const wanted = new Set(members.map(foldedKey));
  const elsewhere = (situation.sideTables ?? []).flatMap((table) => {
    const columns = Array.from({ length: widthOf(table.grid) }, (_, j) => range(0, j, table.grid.length - 1, j));
    const names = columns.find((area) => cellsIn(table.grid, area).some(([cell]) => wanted.has(foldedKey(cell))));
    const there = (area: RangeExpression): Expression => ({ kind: "elsewhere", table, area });
    return columns.flatMap((weights) => {
      if (!names || weights === names) return [];
      const heading = table.grid
        .map((row) => row[weights.left])
        .find((cell) => typeof cell === "string" && textOf(cell));
      const label = `${table.place.sheet}: ${textOf(heading) || columnLetters(table.place.area.left + weights.left)}`;
      return [
        {
          label,
          names: there(names),
          weights: there({ ...weights, keepBlanks: true }),
          found: lookupIn(table.grid, names, weights),
        },
      ];
    });
  });
  return [...inTable, ...elsewhere].flatMap(({ found, ...rest }) =>
    found && [...wanted].some((name) => found.has(name)) ? [{ ...rest, found }] : [],
  );
}

/** A column that is plainly one of toxicity factors is used unless the user says otherwise. */
const NAMES_FACTORS = /\b(?:tefs?|rpfs?)\b/i;
const NONE = "unweighted";

function sourceOf(situation: Situation, lookups: readonly Lookup[]): string {
  const { weightsFrom, typedWeights } = situation.choices;
  const labels = lookups.map(({ label }) => label);
  if (weightsFrom && [NONE, TYPED, ...labels].includes(weightsFrom)) return weightsFrom;
  return typedWeights ? TYPED : (labels.find((label) => NAMES_FACTORS.test(label)) ?? NONE);
}

export function weightFields(situation: Situation, members: readonly Member[]): Field[] {
  const { typedWeights } = situation.choices;
  const lookups = lookupsOf(situation, members);
  const value = sourceOf(situation, lookups);
  return [
    {
      kind: "choice",
      label: "Weights",
      hint: "Such as TEFs. A sheet with a column of the analytes' names and one of weights is listed here too.",
      flag: "--weights",
      value,
      options: [
        [NONE, "None: a plain sum"],
        ...lookups.map(({ label }) => [label, label] as const),
        [TYPED, "Typed here"],
      ],
      set: (source) => ({ weightsFrom: String(source) }),
    },
    ...(value === TYPED ? members : []).map((member): Field => ({
      kind: "number",
      label: `Weight of ${member}`,
      flag: "--weight",
      key: String(member),
      required: true,
      value: typedWeights?.[member],
      set: (weight) => ({ typedWeights: { ...typedWeights, [member]: weight } }),
    })),
  ];
}

export interface Weights {
  expression: Expression;
  /** Where they come from, for the report. */
  source: string;
  obstacle: string | undefined;
}

export function weightsOf(situation: Situation, members: readonly Member[]): Weights | undefined {
  const lookups = lookupsOf(situation, members);
  const source = sourceOf(situation, lookups);
  if (source === NONE) return undefined;
  const lookup = lookups.find(({ label }) => label === source);
  const typed = members.map((member) => situation.choices.typedWeights?.[member] ?? NaN);
  const lacking = members.filter((member, i) => (lookup ? !lookup.found.has(foldedKey(member)) : !(typed[i] > 0)));
  const wanted = { kind: "constant" as const, rows: [[...members]] };
  return {
    expression: lookup ? call("CENS.WIDEN", lookup.weights, undefined, lookup.names, wanted) : typed,
    source: lookup ? `from ${source}` : "as typed",
    obstacle:
      lacking.length > 0
        ? `Give a positive weight for ${shortList(lacking.map(String))}, or leave ${lacking.length > 1 ? "them" : "it"} out of the sum.`
        : undefined,
  };
}
