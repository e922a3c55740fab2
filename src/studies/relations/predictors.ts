// What a regression may be explained by: any column beside the results, and the other analytes.
import type { Caution } from "../../analyses/cautions";
import { REGRESSION_FAMILIES } from "../../analyses/relations/regress";
import { parseDate } from "../../cells/dates";
import { foldedKey } from "../../cells/groups";
import { readCell } from "../../cells/notation";
import { capitalised } from "../../cells/wording";
import { columnRange, unitInHeading } from "../../tables/sources";
import { SAMPLE_FLAGS, optionFields, optionFlags, sampleFields } from "../fields";
import { type Expression, isRange, sideBySide } from "../formula-tree";
import type { Field, Question } from "../question";
import type { Dataset } from "../reading/datasets";
import { activeFilters } from "../reading/understanding";
import type { Bench, Situation } from "../study";
import { type Subject, requireData, requireNoCounts, subjectOf } from "../subject";
import type { Member } from "./choices";
import { type SideColumn, filledKeys, isDayNumber, sideColumns } from "../side-columns";
import {
  type Matching,
  analyteColumn,
  chosenDataset,
  datasetsWithRows,
  matchingCautions,
  matchingField,
  matchingObstacle,
  matchingOf,
  picker,
  resultsColumn,
  widener,
} from "./matching";
import { MATCH_FLAG } from "./pairing";

/** One of `column`, `dataset` and `analyte` is set. */
export interface Candidate {
  name: string;
  unit: string;
  kind: "number" | "date" | "text";
  column?: SideColumn;
  dataset?: Dataset;
  analyte?: Member;
}

const MOST_LEVELS = 100;

/** A group column with no more numbers than this holds codes rather than amounts. */
const MOST_CODES = 12;

function kindOf(column: SideColumn): Candidate["kind"] {
  const keys = filledKeys(column).slice(0, 200);
  const most = (holds: (key: string | number) => boolean): boolean => 2 * keys.filter(holds).length >= keys.length;
  if (most((key) => parseDate(String(key), "day") > 0 || parseDate(String(key), "month") > 0)) return "date";
  if (!most((key) => ["measured", "zero", "ambiguous"].includes(readCell(key, () => "point").kind))) return "text";
  return column.role === "date" && most((key) => isDayNumber(key)) ? "date" : "number";
}

function analyteNow(situation: Situation, across: SideColumn): Member {
  return (
    activeFilters(requireData(situation), situation.choices).find(({ column }) => column === across.column)?.key ?? ""
  );
}

function candidatesOf(situation: Situation): Candidate[] {
  const understanding = requireData(situation);
  if (!chosenDataset(situation).origin) return [];
  const fixed = activeFilters(understanding, situation.choices).map(({ column }) => column);
  const columns = sideColumns(understanding).flatMap((column): Candidate[] => {
    const [kind, { length }] = [kindOf(column), filledKeys(column)];
    const namesRows = kind === "text" && (length > MOST_LEVELS || 2 * length > column.codes.length);
    if (length < 2 || namesRows || fixed.includes(column.column)) return [];
    return [{ name: column.heading, unit: unitInHeading(column.heading).unit, kind, column }];
  });
  const across = analyteColumn(situation);
  const own = across && foldedKey(analyteNow(situation, across));
  const others = [
    ...datasetsWithRows(situation)
      .filter((dataset) => dataset !== chosenDataset(situation))
      .map((dataset): Candidate => ({ name: dataset.name, unit: dataset.unit, kind: "number", dataset })),
    ...(across ? filledKeys(across) : [])
      .filter((key) => foldedKey(key) !== own)
      .map((analyte): Candidate => ({ name: String(analyte), unit: "", kind: "number", analyte })),
  ];
  return [...columns, ...others.filter(({ name }) => !columns.some((column) => column.name === name))];
}

export function chosenPredictors(situation: Situation): Candidate[] {
  return candidatesOf(situation).filter(({ name }) => situation.choices.predictors?.includes(name));
}

function mayBeCodes({ kind, column }: Candidate): boolean {
  return kind === "number" && column !== undefined && column.keys.length <= MOST_LEVELS;
}

/** Whether its numbers are taken as the names of levels. */
export function isCoded(candidate: Candidate, { choices }: Situation): boolean {
  const { name, column } = candidate;
  const byDefault = column?.role === "group" && column.keys.length <= MOST_CODES;
  return mayBeCodes(candidate) && (choices.classPredictors?.includes(name) ?? byDefault);
}

/** Another analyte of a long table has to be matched to the results by sample. */
function matchingFor(situation: Situation, predictors: readonly Candidate[]): Matching | undefined {
  const across = analyteColumn(situation);
  const analytes = predictors.flatMap(({ analyte }) => analyte ?? []);
  if (!across || analytes.length === 0) return undefined;
  return matchingOf(situation, across, [analyteNow(situation, across), ...analytes], situation.choices.matchedBy);
}

function fields(situation: Situation): Field[] {
  const chosen = chosenPredictors(situation);
  const names = (candidates: Candidate[]): string[] => candidates.map(({ name }) => name);
  const several = (flag: string, label: string, all: Candidate[], ticked: Candidate[], choice: string): Field => ({
    kind: "several",
    label,
    flag,
    value: names(ticked),
    options: all.map(({ name }) => [name, name]),
    set: (value) => ({ [choice]: value }),
  });
  const coded = chosen.filter((candidate) => isCoded(candidate, situation));
  const matching = matchingFor(situation, chosen);
  const [confidence] = optionFields(situation, "confidence");
  return [
    ...sampleFields(situation),
    several("--predictor", "Explain them by", candidatesOf(situation), chosen, "predictors"),
    ...(chosen.some(mayBeCodes)
      ? [
          several(
            "--class",
            "These numbers are codes, not amounts",
            chosen.filter(mayBeCodes),
            coded,
            "classPredictors",
          ),
        ]
      : []),
    ...(matching ? [matchingField(situation, matching, "--match", "matchedBy")] : []),
    {
      kind: "choice",
      label: "Distribution",
      flag: "--distribution",
      fold: confidence.fold,
      value: situation.choices.regressionFamily,
      options: [
        [undefined, "Lognormal if all are positive"],
        ...REGRESSION_FAMILIES.map(({ name, title }) => [name, capitalised(title)] as const),
      ],
      set: (name) => ({ regressionFamily: name as string | undefined }),
    },
    confidence,
  ];
}

/** All of a question but its label and its answer. */
export const REGRESSION_QUESTION = {
  flags: {
    ...SAMPLE_FLAGS,
    "--predictor <name>": "a column or another analyte that may explain the results; may be repeated",
    "--class <name>": "a predictor whose numbers are codes of classes; may be repeated",
    ...MATCH_FLAG,
    ...optionFlags("distribution", "confidence"),
  },
  lacks: (situation) =>
    candidatesOf({ ...situation, choices: { ...situation.choices, filters: {} } }).length > 0
      ? undefined
      : "needs a column to explain the results by",
  fields,
  obstacle(situation) {
    const chosen = chosenPredictors(situation);
    if (chosen.length === 0) return "Choose at least one predictor to explain the results by.";
    const matching = matchingFor(situation, chosen);
    return matching && matchingObstacle(matching);
  },
} satisfies Partial<Question>;

export interface Design {
  subject: Subject;
  predictors: Candidate[];
  /** The arguments of CENS.REGRESS: the two ranges, and the rest. */
  ranges: Expression[];
  options: Expression[];
  /** Why the distribution is the one it is. */
  why: string;
  cautions: Caution[];
}

/** A blank predictor must never turn into 0, even one that is cleared after the report is written. */
function keepingBlanks(expression: Expression): Expression {
  return isRange(expression) ? { ...expression, keepBlanks: true } : expression;
}

export async function designOf(bench: Bench): Promise<Design> {
  const { choices } = bench;
  const { layout } = requireData(bench).table;
  const subject = await subjectOf(bench);
  requireNoCounts(subject);
  const predictors = chosenPredictors(bench);
  const own = chosenDataset(bench);
  const values = resultsColumn(bench, own);
  const columns = predictors.map(({ column, dataset }) =>
    keepingBlanks(column ? columnRange(layout, column.column) : resultsColumn(bench, dataset ?? own)),
  );
  const matching = matchingFor(bench, predictors);
  let ranges = [picker(bench)(values), picker(bench)(sideBySide(columns))];
  if (matching) {
    const [widened, explained] = [widener(bench, matching), analyteNow(bench, matching.across)];
    const matched = predictors.map(({ analyte }, j) => widened(columns[j], [analyte ?? explained]));
    ranges = [widened(values, [explained]), sideBySide(matched)];
  }
  const row = (candidates: Candidate[]): Expression =>
    candidates.length > 0 ? { kind: "constant", rows: [candidates.map(({ name }) => name)] } : undefined;
  const byDefault = subject.read.notPositive ? "normal" : "lognormal";
  return {
    subject,
    predictors,
    ranges,
    options: [
      subject.limits,
      choices.regressionFamily ?? byDefault,
      choices.confidence,
      row(predictors),
      row(predictors.filter((candidate) => isCoded(candidate, bench))),
    ],
    why: choices.regressionFamily
      ? "chosen by the analyst"
      : subject.read.notPositive
        ? "chosen because some results are zero or negative"
        : "the usual choice for concentrations",
    cautions: matching ? await matchingCautions(bench, matching, values) : [],
  };
}
