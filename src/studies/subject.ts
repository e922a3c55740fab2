// The one sample that a question is about.
import { describeSample } from "../analyses/read";
import { type Dataset, typedLimits } from "./reading/datasets";
import type { Expression } from "./formula-tree";
import { type ReadSample, readSample, requireResults } from "../cells/read-sample";
import { canonicalUnit } from "../cells/units";
import { capitalised, sentences } from "../cells/wording";
import { Refusal, attempt, badInput } from "../core/refusal";
import { type Sample } from "../core/sample/sample";
import { type Understanding, activeFilters, holdsSeveralAnalytes, picked, typedCounts } from "./reading/understanding";
import { pickedRows } from "./picked-rows";
import { standardFor } from "./programme/standards";
import { tidied, tidyingAccount } from "./programme/tidying";
import { type Approach, approachTo } from "./approach";
import type { Bench, Situation } from "./study";

export interface Subject {
  name: string;
  unit: string;
  values: Expression;
  limits: number[] | undefined;
  counts: number[] | undefined;
  read: ReadSample;
  /** What was left out, merged or converted. */
  notes: string[];
  /** The one standard that the table or another sheet gives for these results, in their unit. */
  standard(): number | undefined;
  /** Keeps the same rows of another column. */
  beside(expression: Expression): Expression;
}

const UNNAMED = "the results";

export function requireData({ understanding }: Pick<Bench, "understanding">): Understanding {
  if (!understanding) throw badInput("This question needs data. Go back, and select your table.");
  return understanding;
}

/** Formulas that take a column of groups or dates have no place for counts. */
export function requireNoCounts({ counts }: Pick<Subject, "counts">): void {
  if (counts)
    throw badInput(
      "Typed counts belong to no group or date, so this question cannot use them. Clear them in the first step.",
    );
}

function unitOf({ units }: Understanding, dataset: Dataset, { unit }: ReadSample, toUnit: string | undefined): string {
  if (unit) return units.find((spelling) => canonicalUnit(spelling) === unit) ?? unit;
  return dataset.unit || (units.length > 1 ? toUnit : units[0]) || "";
}

export async function subjectOf(
  bench: Situation & Pick<Bench, "evaluate"> & Partial<Pick<Bench, "find" | "raise">>,
  index = bench.choices.dataset,
  except?: number,
): Promise<Subject> {
  const understanding = requireData(bench);
  const { choices } = bench;
  const dataset = understanding.datasets[index] ?? understanding.datasets[0];
  const filters = activeFilters(understanding, choices, except);
  const beside = (expression: Expression): Expression => picked(expression, understanding.table, filters);
  const tidy = tidied(bench, dataset);
  const values = beside(tidy);
  const { find, raise } = bench;
  const account = find && (await tidyingAccount({ ...bench, find }, tidy, filters));
  raise?.(account?.cautions ?? []);
  const limits = typedLimits(choices);
  const counts = holdsSeveralAnalytes(understanding) ? undefined : typedCounts(choices);
  if (filters.length > 1 && pickedRows(understanding, filters).length === 0)
    throw badInput(`The table has no row for ${filters.map(({ key }) => key).join(" with ")}. Pick other results.`);
  const cells = await bench.evaluate(values);
  const read = attempt(() => readSample(cells, limits, counts));
  if (read instanceof Refusal)
    throw badInput(`${read.message} The first step lists the problem cells, and can convert units.`);
  requireResults(read, "The selection");
  const keys = filters.sort((x, y) => Number(y.isAnalyte) - Number(x.isAnalyte)).map(({ key }) => key);
  const named =
    understanding.datasets.length > 1 ||
    !(filters.some(({ isAnalyte }) => isAnalyte) || /^(results?|values?)$/i.test(dataset.name));
  const name = [...(named ? [dataset.name] : []), ...keys].join(", ") || UNNAMED;
  const unit = unitOf(understanding, dataset, read, choices.toUnit);
  const notes = [...(account?.notes ?? []), ...read.notes];
  const standard = (): number | undefined => standardFor(bench, dataset, filters, unit);
  return { name, unit, values, limits, counts, read, notes, beside, standard };
}

export function describeSubject({ name, unit, read, notes }: Subject): string {
  const title = name === UNNAMED ? unit && `Unit: ${unit}.` : `${name}${unit && ` (${unit})`}.`;
  return sentences(title, `${describeSample(read.sample)}.`, ...notes);
}

/** One family for these samples: the one named, or else the best. */
export function familyFor({ choices }: Pick<Bench, "choices">, samples: readonly Sample[]): Approach {
  return approachTo(choices, samples);
}

/** A plot's title, which names the analyte and the site. */
export function titled({ name }: Pick<Subject, "name">, shows: string): string {
  return name === UNNAMED ? capitalised(shows) : `${name}: ${shows}`;
}

export function withUnit(text: string, { unit }: Pick<Subject, "unit">): string {
  return unit ? `${text} ${unit}` : text;
}
