// The tables and plots that show whether a distribution suits a sample.
import { type Caution, caution, cautionsAmong } from "../analyses/cautions";
import type { SelectionFinding } from "../analyses/select";
import type { SubstitutionFinding } from "../analyses/substitute";
import { fit } from "../core/estimation/fit";
import type { Family } from "../core/families/family";
import { Refusal, attempt, given } from "../core/refusal";
import type { Approach } from "./approach";
import type { Chart } from "./charts/chart";
import { histogramOf } from "./charts/histogram";
import { ofSample, resamplingOptions } from "./one-sample";
import { hasGrave } from "./plain-facts";
import type { Bench } from "./study";
import { type Subject, titled } from "./subject";

/** Families this close in AIC fit about equally well, and means this far apart make the choice matter. */
const CLOSE_IN_AIC = 2;
const MEANS_THAT_DISAGREE = 1.25;

function rivalCautions({ fits }: SelectionFinding, family: Family): Caution[] {
  const own = fits.find(({ distribution }) => distribution === family.name);
  if (!own) return [];
  const rivals = fits.filter(
    ({ positive, mean, aic, cautions }) =>
      positive && !hasGrave(cautions) && Number.isFinite(mean) && aic < own.aic + CLOSE_IN_AIC,
  );
  const better = rivals.find(({ aic }) => aic < own.aic - CLOSE_IN_AIC);
  const different = rivals.find(({ mean }) => Math.max(mean / own.mean, own.mean / mean) > MEANS_THAT_DISAGREE);
  return cautionsAmong(
    better && caution("betterFamily", { title: better.title, mean: better.mean }),
    different && caution("rivalFamily", { title: different.title, mean: different.mean }),
  );
}

const POINT_CHARTS = [
  { kind: "ecdf", name: "CENS.ECDF", table: "Cumulative distribution", shows: "observed and fitted distribution" },
  { kind: "qq", name: "CENS.QQ", table: "Q-Q plot", shows: "Q-Q plot of the measured values" },
] as const;

export function addSubstitution(
  bench: Bench,
  subject: Subject,
  purpose: "answer" | "check",
): Promise<SubstitutionFinding | Refusal> {
  const title =
    purpose === "answer"
      ? "Bounds of the mean, by substitution (use only the estimates)"
      : "The mean by substitution, for comparison";
  return bench.add({ title, purpose, expression: ofSample("CENS.SUBSTITUTE", subject, bench.choices.confidence) });
}

async function testFit(bench: Bench, subject: Subject, family: Family): Promise<Caution[]> {
  const ranking = await bench.add({
    title: "Distributions, best fit first",
    purpose: "check",
    expression: ofSample("CENS.SELECT", subject),
  });
  const tests = await bench.add({
    title: `Goodness of fit of the ${family.title} distribution`,
    purpose: "check",
    expression: ofSample("CENS.GOF", subject, family.name, ...resamplingOptions(bench)),
  });
  const p = given(given(tests)?.tests["Anderson-Darling"])?.p ?? NaN;
  return cautionsAmong(
    tests instanceof Refusal && caution("fitNotTested", { reason: tests.message }),
    p < 0.05 && caution("poorFit", { title: family.title, p }),
    ...(ranking instanceof Refusal ? [] : rivalCautions(ranking, family)),
  );
}

/** Draws the fit, and tests it where the answer rests on it. */
export async function checkModel(
  bench: Bench,
  subject: Subject,
  { family, robust }: Approach,
): Promise<{ cautions: Caution[]; charts: Chart[] }> {
  const cautions = robust ? [] : await testFit(bench, subject, family);
  const fitted = given(attempt(() => fit(subject.read.sample, family)));
  if (!fitted) return { cautions, charts: [] };
  const axis = subject.unit ? `Result (${subject.unit})` : "Result";
  const histogram = given(attempt(() => histogramOf(fitted, axis)));
  const charts: Chart[] = histogram
    ? [{ ...histogram, title: titled(subject, `results and the ${family.title} fit`) }]
    : [];
  for (const { kind, name, table, shows } of POINT_CHARTS) {
    const source = ofSample(name, subject, family.name);
    const found = given(await bench.add({ title: table, purpose: "points", grows: true, expression: source }));
    const points = found?.points.filter((point) => point.every(Number.isFinite));
    if (points) charts.push({ kind, title: titled(subject, shows), axis, source, points, fitted });
  }
  return { cautions, charts };
}
