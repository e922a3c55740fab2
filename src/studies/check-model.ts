// The tables and plots that show whether a distribution suits a sample.
import { type Caution, caution, cautionsAmong } from "../analyses/cautions";
import type { SelectionFinding } from "../analyses/select";
import type { SubstitutionFinding } from "../analyses/substitute";
import { fit } from "../core/estimation/fit";
import type { Family } from "../core/families/family";
import { Refusal, attempt, given } from "../core/refusal";
import type { Chart } from "./charts/chart";
import { histogramOf } from "./charts/histogram";
import { ofSample, resamplingOptions } from "./one-sample";
import type { Bench } from "./study";
import type { Subject } from "./subject";

/** Families this close in AIC fit about equally well, and means this far apart make the choice matter. */
const CLOSE_IN_AIC = 2;
const MEANS_THAT_DISAGREE = 1.25;

function rivalCautions({ fits }: SelectionFinding, family: Family): Caution[] {
  const own = fits.find(({ distribution }) => distribution === family.name);
  if (!own) return [];
  const rivals = fits.filter(
    ({ positive, mean, aic }) => positive && Number.isFinite(mean) && aic < own.aic + CLOSE_IN_AIC,
  );
  const better = rivals.find(({ aic }) => aic < own.aic - CLOSE_IN_AIC);
  const different = rivals.find(({ mean }) => Math.max(mean / own.mean, own.mean / mean) > MEANS_THAT_DISAGREE);
  return cautionsAmong(
    better && caution("betterFamily", { title: better.title, mean: better.mean }),
    different && caution("rivalFamily", { title: different.title, mean: different.mean }),
  );
}

const POINT_CHARTS = [
  { kind: "ecdf", name: "CENS.ECDF", table: "Cumulative distribution", title: "Observed and fitted distribution" },
  { kind: "qq", name: "CENS.QQ", table: "Q-Q plot", title: "Q-Q plot of the measured values" },
] as const;

/** Ranks the families, tests the fit, and draws it. */
export async function checkModel(
  bench: Bench,
  subject: Subject,
  family: Family,
): Promise<{ cautions: Caution[]; charts: Chart[]; substitution: SubstitutionFinding | undefined }> {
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
  const substitution = await bench.add({
    title: "The mean by substitution, for comparison",
    purpose: "check",
    expression: ofSample("CENS.SUBSTITUTE", subject, bench.choices.confidence),
  });

  const axis = subject.unit ? `Result (${subject.unit})` : "Result";
  const fitted = fit(subject.read.sample, family);
  const histogram = given(attempt(() => histogramOf(fitted, axis)));
  const charts: Chart[] = histogram ? [histogram] : [];
  for (const { kind, name, table, title } of POINT_CHARTS) {
    const source = ofSample(name, subject, family.name);
    const found = given(await bench.add({ title: table, purpose: "points", grows: true, expression: source }));
    const points = found?.points.filter((point) => point.every(Number.isFinite));
    if (points) charts.push({ kind, title, axis, source, points, fitted });
  }

  const p = given(given(tests)?.tests["Anderson-Darling"])?.p ?? NaN;
  const cautions = cautionsAmong(
    tests instanceof Refusal && caution("fitNotTested", { reason: tests.message }),
    p < 0.05 && caution("poorFit", { title: family.title, p }),
    ...(ranking instanceof Refusal ? [] : rivalCautions(ranking, family)),
  );
  return { cautions, charts, substitution: given(substitution) };
}

export function fitSentence({ choices }: Bench): string {
  return `The fit was tested by a parametric bootstrap of ${choices.resamples} resamples.`;
}
