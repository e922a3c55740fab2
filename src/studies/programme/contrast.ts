// Compare every analyte with a reference.
import { type CautionKind, caution } from "../../analyses/cautions";
import { foldedKey } from "../../cells/groups";
import { capitalised, counted, sentences } from "../../cells/wording";
import { ADJUSTMENTS } from "../../core/inference/multiplicity";
import { given } from "../../core/refusal";
import { optionFields, optionFlags } from "../fields";
import { call } from "../formula-tree";
import type { Field, Option, Question } from "../question";
import { typedLimits } from "../reading/datasets";
import { type Understanding, holdsSeveralAnalytes, typedCounts } from "../reading/understanding";
import { sideColumns } from "../side-columns";
import { type Answer, type Bench, type Situation, required } from "../study";
import { requireData, requireNoCounts } from "../subject";
import { type Pair, contrastCharts, contrastGrid, contrastReading, referenceSize } from "./contrast-view";
import {
  type Label,
  beside,
  determines,
  distinctSites,
  keysAlongside,
  longForm,
  perTable,
  unitOfAnalyte,
} from "./long-form";
import { EACH_FLAG, cautionsOfRows, headingsOf, keysText, loneAnalyte, shownAnalytes, unitsSentence } from "./rows";
import { TIDYING_FLAGS, tidied, tidyingAccount, tidyingFields, tidyingObstacle } from "./tidying";

type Key = string | number;

const REFERENCE =
  /(?:^|[^a-z])(?:up[- ]?(?:gradient|stream|wind)|back[- ]?ground|bkgd?|reference|control|baseline|oberhalb|anstrom|amont)(?![a-z])/i;

function siteOptions(understanding: Understanding): Label[] {
  const { stacker, sites } = longForm(understanding);
  return stacker.isCertificate ? [] : sites.filter(({ keys }) => keys.length > 1);
}

/** The columns in which some entry sounds like a reference, with those entries folded. */
const referenceMarks = perTable((understanding) =>
  sideColumns(understanding).flatMap(({ column, role, keys }) => {
    const marks = role === "group" || role === "ignore" ? keys.filter((key) => REFERENCE.test(String(key))) : [];
    return marks.length > 0 ? { column, marks: marks.map(foldedKey) } : [];
  }),
);

/** The keys that are named as a reference, here or in a coarser column, as a well is by its position. */
function likelyReference(understanding: Understanding, site: Label): Key[] {
  const named = referenceMarks(understanding).flatMap((other) => {
    if (!determines(understanding, site, other)) return [];
    const beside = keysAlongside(understanding)(site, other);
    return site.keys.filter((key) => other.marks.some((mark) => beside.get(foldedKey(key))?.has(mark)));
  });
  const keys = [...new Set(named)];
  return keys.length < site.keys.length ? keys : [];
}

interface Plan {
  compared: Label;
  reference: Key[];
  /** The other columns of groups, which cut across the compared one, and those of them that are kept apart. */
  crossing: Label[];
  apart: Label[];
}

function planOf(situation: Situation): Plan {
  const understanding = requireData(situation);
  const { contrastColumn, reference = [], splitColumns } = situation.choices;
  const options = siteOptions(understanding);
  const finestFirst = [...distinctSites(understanding), ...options];
  const compared =
    options.find(({ column }) => column === contrastColumn) ??
    // Where each sample has a name of its own, the coarser column is the one with groups.
    finestFirst.find((site) => hasRepeats(understanding, site) && likelyReference(understanding, site).length > 0) ??
    finestFirst[0];
  const chosen = compared.keys.filter((key) => reference.includes(key));
  const crossing = options.filter((other) => other !== compared && !determines(understanding, compared, other));
  return {
    compared,
    reference:
      chosen.length > 0 || situation.choices.reference?.length === 0
        ? chosen
        : likelyReference(understanding, compared),
    crossing,
    // Total and dissolved, or two species, are not one population. Wells within a position are its sample.
    apart: crossing.filter((other) =>
      splitColumns
        ? splitColumns.includes(other.column)
        : !determines(understanding, other, compared) && hasRepeats(understanding, compared, other),
    ),
  };
}

/** Fewer results than this for each site and analyte, on average, can show no difference. */
const FEWEST_AT_A_SITE = 4;

function hasRepeats(understanding: Understanding, ...labels: Label[]): boolean {
  const analytes = longForm(understanding).analytes.reduce((most, { keys }) => Math.max(most, keys.length), 1);
  return understanding.results >= labels.reduce((least, { keys }) => least * keys.length, FEWEST_AT_A_SITE * analytes);
}

function adjustmentOf({ choices }: Situation): string {
  return ADJUSTMENTS.find((name) => name === choices.adjust) ?? ADJUSTMENTS[0];
}

function fields(situation: Situation): Field[] {
  const options = situation.understanding ? siteOptions(situation.understanding) : [];
  if (options.length === 0) return [];
  const { compared, reference, crossing, apart } = planOf(situation);
  const columnOption = ({ column, heading }: Label): Option => [column, heading];
  const column: Field = {
    kind: "choice",
    label: "Compare by",
    flag: "--by",
    value: compared.column,
    options: options.map(columnOption),
    set: (at) => ({ contrastColumn: Number(at), reference: undefined }),
  };
  const each: Field = {
    kind: "several",
    label: "Separately for each",
    flag: "--each",
    value: apart.map((label) => label.column),
    options: crossing.filter((other) => !determines(requireData(situation), other, compared)).map(columnOption),
    set: (columns) => ({ splitColumns: columns.map(Number) }),
  };
  const [confidence] = optionFields(situation, "confidence");
  return [
    ...(options.length > 1 ? [column] : []),
    {
      kind: "several",
      label: "Reference",
      hint: "Such as the background well, or upstream. Several are pooled.",
      flag: "--reference",
      value: reference,
      options: compared.keys.map((key): Option => [key, String(key)]),
      set: (keys) => ({ contrastColumn: compared.column, reference: keys.filter((key) => key !== undefined) }),
    },
    ...(each.options.length > 0 ? [each] : []),
    ...tidyingFields(situation),
    confidence,
    {
      kind: "choice",
      label: "Allow for the number of tests",
      flag: "--adjust",
      fold: confidence.fold,
      value: adjustmentOf(situation),
      options: ADJUSTMENTS.map((name): Option => [name, name === "none" ? "No" : capitalised(name)]),
      set: (adjust) => ({ adjust: String(adjust) }),
    },
  ];
}

function obstacle(situation: Situation): string | undefined {
  const { compared, reference } = planOf(situation);
  if (reference.length === 0) return `Choose the reference among the entries of ${compared.heading}.`;
  if (reference.length === compared.keys.length) return "Leave at least one site out of the reference.";
  return tidyingObstacle(situation);
}

/** The cautions that can overturn a verdict. */
const TOLD: CautionKind[] = ["verdictOnFew", "differenceUnconfirmed", "ratioAgainstRanks", "groupMayBeBlank"];

async function contrast(bench: Bench): Promise<Answer> {
  const { choices, format } = bench;
  const understanding = requireData(bench);
  if (!holdsSeveralAnalytes(understanding)) requireNoCounts({ counts: typedCounts(choices) });
  const form = longForm(understanding);
  const { compared, reference, crossing, apart } = planOf(bench);
  const by = [...shownAnalytes(form), ...apart];
  const [values, adjustment] = [tidied(bench), adjustmentOf(bench)];
  bench.expect(2);
  const account = await tidyingAccount(bench, values);
  const expression = call(
    "CENS.CONTRAST",
    values,
    beside(form, [compared]),
    reference.length === 1 ? reference[0] : { kind: "constant", rows: [reference] },
    beside(form, by),
    typedLimits(choices),
    choices.confidence,
    adjustment,
    headingsOf(by),
  );
  const found = required(await bench.add({ title: "Every comparison", purpose: "answer", grows: true, expression }));
  const home = reference.map((key) => keysText([key], [compared])).join(" + ");
  const pairs = found.rows
    .filter(({ sample }) => sample?.size !== 0)
    .map((row): Pair => {
      const unit = given(row.contrasted)?.background.unit ?? "";
      const name = by.length > apart.length ? row.keys[0] : undefined;
      return {
        ...row,
        site: keysText([row.group], [compared]),
        analyte: keysText(row.keys, by) || loneAnalyte(understanding),
        unit: unitOfAnalyte(bench, name, unit),
      };
    });
  const sites = new Set(pairs.map(({ site }) => site)).size;
  const allowance =
    adjustment === "none"
      ? "with no allowance for their number"
      : `with ${capitalised(adjustment)}'s allowance for all the tests of the table`;
  const plots = contrastCharts(pairs, home, choices.confidence);
  return {
    title: `Comparison with ${home}`,
    subject: sentences(
      `${counted(new Set(pairs.map(({ analyte }) => analyte)).size, "analyte")} at ${sites === 1 ? pairs[0].site : `${sites} sites`}, against the reference ${home}.`,
      referenceSize(pairs),
      unitsSentence(pairs),
      ...account.notes,
    ),
    unit: pairs.every(({ unit }) => unit === pairs[0].unit) ? pairs[0]?.unit || undefined : undefined,
    reading: contrastReading(pairs, home, choices.confidence, format),
    tone: pairs.some(({ contrasted }) => given(contrasted)?.verdict === "Higher") ? "bad" : "neutral",
    cautions: [
      ...account.cautions,
      ...crossing
        .filter((other) => !apart.includes(other))
        .map(({ heading, keys }) => caution("pooled", { heading, keys: keys.length })),
      ...cautionsOfRows(pairs, TOLD),
    ],
    overviews: [contrastGrid(pairs, format)],
    methods: sentences(
      `Each site was compared with the reference by the two-sided Peto-Peto rank test at the ${format(100 - choices.confidence)}% level, ${allowance}. The verdict rests on that test alone, which assumes no distribution but takes the results to be independent.`,
      `The ratio is that of the geometric means, from a lognormal distribution with one spread for both, fitted by maximum likelihood with each censored result as the interval in which it is known to lie. Its ${choices.confidence}% limits are from the profile likelihood, and do not allow for the number of ratios.`,
      `The background UTL is the reference's lognormal 95th percentile, at ${choices.confidence}% confidence, or its highest result where fewer than three are measured.`,
      plots.note,
    ),
    charts: plots.charts,
  };
}

export const CONTRAST: Question = {
  label: "Compare every analyte with a reference",
  flags: {
    "--by <heading>": "the column of sites to compare",
    "--reference <site>": "the site to compare the others with; may be repeated to pool several",
    ...EACH_FLAG,
    "--adjust <method>": "how to allow for the number of tests: holm (default), bonferroni, sidak or none",
    ...TIDYING_FLAGS,
    ...optionFlags("confidence"),
  },
  lacks: (situation) => (siteOptions(requireData(situation)).length > 0 ? undefined : "needs a Group column of sites"),
  suits(situation) {
    const understanding = requireData(situation);
    const { compared } = planOf(situation);
    const isPlain = holdsSeveralAnalytes(understanding) && likelyReference(understanding, compared).length > 0;
    return isPlain && hasRepeats(understanding, compared) ? 5 : 0;
  },
  fields,
  obstacle,
  answer: contrast,
};
