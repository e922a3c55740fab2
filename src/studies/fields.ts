// The fields that several questions share.
import { capitalised } from "../cells/wording";
import { FAMILIES } from "../core/families";
import type { Choices } from "./choices";
import { TIDYING_FLAGS, tidyingFields } from "./programme/tidying";
import type { Field, Option, Question } from "./question";
import { activeFilters } from "./reading/understanding";
import type { Situation } from "./study";

export const PICKER_FLAGS = {
  "--dataset <name>": "which results, in a table with several columns or rows of them",
  "--where <heading=key>": 'keep one analyte, site or other key, as in "Well=MW-1"; may be repeated',
};

export const SAMPLE_FLAGS = { ...PICKER_FLAGS, ...TIDYING_FLAGS };

const OPTION_FLAGS = {
  "--distribution <name>":
    "robust (default), auto or the name of one; for a plan or a regression, lognormal (default) or another name",
  "--method <name>": "the kind of interval, where a distribution is named",
  "--confidence <percent>": "the confidence level (default: 95)",
  "--percentile <percent>": "the percentile that is compared with the limit (default: 95)",
  "--resamples <number>": "the number of resamples (default: 1999)",
  "--seed <number>": "fixes the random draws (default: 1)",
};

export function datasetField({ understanding, choices }: Situation): Field[] {
  if (!understanding || understanding.datasets.length < 2) return [];
  return [
    {
      kind: "choice",
      label: "Results",
      flag: "--dataset",
      value: choices.dataset,
      options: understanding.datasets.map(({ name }, i) => [i, name]),
      set: (dataset) => ({ dataset: Number(dataset), threshold: undefined }),
    },
  ];
}

/** A field for each key column that has several keys. `except` is a column that the question runs over. */
export function filterFields({ understanding, choices }: Situation, except?: number): Field[] {
  if (!understanding) return [];
  const filters = activeFilters(understanding, choices);
  return understanding.keyColumns
    .filter(({ keys, column }) => keys.length > 1 && column !== except)
    .map(({ column, heading, keys, isAnalyte }) => ({
      kind: "choice",
      label: heading,
      flag: "--where",
      key: heading,
      value: filters.find((filter) => filter.column === column)?.key,
      options: [
        ...(isAnalyte ? [] : [[undefined, "All together"] as const]),
        ...keys.map((key): Option => [key, String(key)]),
      ],
      set: (key) => ({
        filters: { ...choices.filters, [column]: key } as Choices["filters"],
        ...(isAnalyte && { threshold: undefined }),
      }),
    }));
}

/** The fields that pick one sample. */
export function sampleFields(situation: Situation): Field[] {
  return [...datasetField(situation), ...filterFields(situation), ...tidyingFields(situation)];
}

const OPTIONS_FOLD = "Statistical options";

const DISTRIBUTIONS: Option[] = [
  ["robust", "Robust: no one distribution"],
  ["auto", "The best fitting"],
  ...FAMILIES.map(({ name, title }): Option => [name, capitalised(title)]),
];

const METHODS: Option[] = [
  ["rstar", "r*, which holds its level best"],
  ["profile", "Profile likelihood"],
  ["wald", "Wald"],
  ["wald-observed", "Wald, observed information"],
  ["published", "Wald, as in the papers"],
  ["bootstrap", "Bootstrap"],
  ["parametric-bootstrap", "Parametric bootstrap"],
];

const OPTION_LABELS = {
  distribution: "Distribution",
  method: "Interval",
  confidence: "Confidence, %",
  percentile: "Percentile",
  resamples: "Resamples",
  seed: "Seed",
};

type OptionName = keyof typeof OPTION_LABELS;

export function optionFlags(...names: OptionName[]): Question["flags"] {
  return Object.fromEntries(
    Object.entries(OPTION_FLAGS).filter(([flag]) => names.some((name) => flag.startsWith(`--${name} `))),
  );
}

/** The statistical options that a question heeds. */
export function optionFields({ choices }: Situation, ...names: OptionName[]): Field[] {
  const heeded = names.filter((name) => name !== "method" || choices.distribution !== "robust");
  return heeded.map((name): Field => {
    const set = (value: Option[0]): Partial<Choices> => ({ [name]: value });
    const common = { label: OPTION_LABELS[name], flag: `--${name}`, fold: OPTIONS_FOLD, set };
    if (name === "distribution" || name === "method")
      return { ...common, kind: "choice", value: choices[name], options: name === "method" ? METHODS : DISTRIBUTIONS };
    return { ...common, kind: "number", value: choices[name], required: true };
  });
}
