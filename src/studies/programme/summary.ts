// Summarise every analyte.
import { caution, cautionsAmong } from "../../analyses/cautions";
import { type GroupSummary, meanOfGroup } from "../../analyses/summary";
import { counted, sentences } from "../../cells/wording";
import { given, isDeclined } from "../../core/refusal";
import type { Chart } from "../charts/chart";
import { intervalsChart } from "../charts/intervals";
import type { Choices } from "../choices";
import { optionFields, optionFlags } from "../fields";
import { call } from "../formula-tree";
import { ROBUST_METHOD, intervalSentence } from "../methods-text";
import type { Question } from "../question";
import { typedLimits } from "../reading/datasets";
import { type Understanding, holdsSeveralAnalytes, typedCounts } from "../reading/understanding";
import { type Answer, type Bench, required } from "../study";
import { requireData, requireNoCounts } from "../subject";
import { type Label, beside, longForm, unitOfAnalyte, unitParts } from "./long-form";
import { MOST_PLOTS, type Placed, headingsOf, loneAnalyte, unitsSentence } from "./rows";
import { TIDYING_FLAGS, tidied, tidyingAccount, tidyingFields, tidyingObstacle } from "./tidying";

type Row = GroupSummary & Placed & { unit: string };

/** The table's own columns keep their order. A certificate's samples are the results of one group. */
function keysOf(understanding: Understanding): Label[] {
  const { analytes, sites, stacker } = longForm(understanding);
  const keys = [...analytes, ...(stacker.isCertificate ? [] : sites)].sort((x, y) => x.column - y.column);
  const needed = keys.filter(({ column }) => column >= 0 || understanding.datasets.length > 1);
  const units = [...new Set(understanding.datasets.map(({ unit }) => unit))];
  const unit = { heading: "Unit", column: -1, keys: units, parts: unitParts(understanding) };
  return units.length > 1 && !units.includes("") ? [...needed, unit] : needed;
}

/** Analytes share an axis only where they share a unit, and each has but one group. */
function chartsOf(rows: readonly Row[], confidence: number): Chart[] {
  const means = `with ${confidence}% intervals`;
  const bySite = rows.some(({ site }) => site !== rows[0].site);
  const parts = new Map<string, Row[]>();
  for (const row of rows) {
    const id = bySite ? row.analyte : row.unit;
    if (!parts.get(id)?.push(row)) parts.set(id, [row]);
  }
  return [...parts].slice(0, MOST_PLOTS).flatMap(([id, part]) =>
    intervalsChart(
      (parts.size > 1 || bySite) && id ? `${id}: means ${means}` : `Means ${means}`,
      part.find(({ unit }) => unit)?.unit ?? "",
      part.map((row) => ({
        label: (bySite ? row.site : row.analyte) || "All results",
        mean: meanOfGroup(row),
        sample: given(row.statistics)?.sample,
      })),
    ).map((chart) => ({ ...chart, small: bySite && parts.size > 2 })),
  );
}

function methodOf(choices: Choices): string {
  if (choices.distribution === "robust") return ROBUST_METHOD;
  const family =
    choices.distribution === "auto"
      ? "the distribution with the lowest AIC among five skewed ones"
      : `the ${choices.distribution} distribution`;
  return sentences(
    `For each group, ${family} was fitted by maximum likelihood, with each censored result as the interval in which it is known to lie (Fusek and Michálek 2019, Cybernetics and Systems Analysis 55:590).`,
    intervalSentence({ ...choices, method: "rstar" }),
  );
}

async function summariseAll(bench: Bench): Promise<Answer> {
  const { choices } = bench;
  const understanding = requireData(bench);
  const several = holdsSeveralAnalytes(understanding);
  if (!several) requireNoCounts({ counts: typedCounts(choices) });
  const form = longForm(understanding);
  const keys = keysOf(understanding);
  const values = tidied(bench);
  bench.expect(2);
  const account = await tidyingAccount(bench, values);
  const expression = call(
    "CENS.SUMMARY",
    values,
    beside(form, keys),
    typedLimits(choices),
    choices.distribution,
    choices.confidence,
    headingsOf(keys),
  );
  const found = required(await bench.add({ title: "Summary", purpose: "answer", grows: keys.length > 0, expression }));
  const rows = found.groups.map((group): Row => {
    const among = (labels: Label[]): (string | number)[] => group.keys.filter((_, i) => labels.includes(keys[i]));
    const name = group.keys[keys.indexOf(form.analytes[0])];
    const unit = unitOfAnalyte(bench, name, given(group.statistics)?.unit ?? "");
    return { ...group, analyte: among(form.analytes).join(", "), site: among(form.sites).join(", "), unit };
  });

  const fitted = rows.filter(meanOfGroup).length;
  const unread = rows.filter(({ statistics }) => isDeclined(statistics)).length;
  const warned = rows.filter(({ cautions }) => cautions.length > 0).length;
  const neverMeasured = rows.filter(({ counts }) => counts && counts.n > 0 && counts.censored === counts.n).length;
  const units = new Set(rows.filter(({ statistics }) => given(statistics)).map(({ unit }) => unit));
  const unit = units.size === 1 ? [...units][0] : "";
  const analytes = new Set(rows.map(({ analyte }) => analyte)).size;
  return {
    title: several
      ? "Summary of every analyte"
      : `Summary of ${rows[0]?.analyte || loneAnalyte(understanding) || "every group"}`,
    subject: sentences(understanding.description, unit ? `Unit: ${unit}.` : unitsSentence(rows), ...account.notes),
    unit: unit || undefined,
    reading: [
      sentences(
        rows.length === 1
          ? `The results form one group, which has ${fitted === 1 ? `a mean with a ${choices.confidence}% interval` : "no mean"}.`
          : `Of ${rows.length} groups, ${fitted} ${fitted === 1 ? "has" : "have"} a mean with a ${choices.confidence}% interval.`,
        fitted < rows.length && "A group with no mean keeps its row, with what can be said and the reason.",
      ),
      ...(neverMeasured > 0 ? [`In ${counted(neverMeasured, "group")}, no value was measured.`] : []),
    ],
    cautions: cautionsAmong(
      ...account.cautions,
      unread > 0 && caution("groupsUnread", { groups: unread }),
      warned > 0 && caution("groupsWarned", { groups: warned }),
    ),
    methods: sentences(
      methodOf(choices),
      "Medians and 95th percentiles are Kaplan-Meier estimates.",
      analytes > MOST_PLOTS && analytes < rows.length && `The plots show the first ${MOST_PLOTS} analytes.`,
    ),
    charts: chartsOf(rows, choices.confidence),
  };
}

export const SUMMARY: Question = {
  label: "Summarise every analyte",
  flags: {
    ...TIDYING_FLAGS,
    ...optionFlags("distribution", "confidence"),
  },
  suits: (situation) => (holdsSeveralAnalytes(requireData(situation)) ? 2 : 0),
  fields: (situation) => [...tidyingFields(situation), ...optionFields(situation, "distribution", "confidence")],
  obstacle: tidyingObstacle,
  answer: summariseAll,
};
