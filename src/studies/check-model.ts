import { readFamily } from "../cells/options";
import { fit } from "../core/estimation/fit";
import type { Family } from "../core/families/family";
import { Refusal, attempt } from "../core/refusal";
import type { Chart } from "./charts/chart";
import { histogramOf } from "./charts/histogram";
import { ofSample, resamplingOptions } from "./one-sample";
import { type Bench, type Block, pValueText, rowOf } from "./study";
import { type Subject, withUnit } from "./subject";

/** Families this close in AIC fit about equally well, and means this far apart make the choice matter. */
const CLOSE_IN_AIC = 2;
const MEANS_THAT_DISAGREE = 1.25;

/** Ranks the families, tests the fit, and draws it. */
export async function checkModel(
  bench: Bench,
  subject: Subject,
  family: Family,
): Promise<{ cautions: string[]; charts: Chart[]; substitution: Block }> {
  const { format } = bench;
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
  const ecdf = await bench.add({
    title: "Cumulative distribution",
    purpose: "points",
    grows: true,
    expression: ofSample("CENS.ECDF", subject, family.name),
  });
  const qq = await bench.add({
    title: "Q-Q plot",
    purpose: "points",
    grows: true,
    expression: ofSample("CENS.QQ", subject, family.name),
  });

  const cautions: string[] = [];
  const p = rowOf(tests, "Anderson-Darling")?.[3];
  if (tests.result instanceof Refusal) cautions.push(`The fit was not tested. ${tests.result.message}`);
  if (typeof p === "number" && p < 0.05) {
    cautions.push(
      `The ${family.title} distribution fits these results poorly (Anderson-Darling ${pValueText(p, format)}). Look at the plots, and prefer the Kaplan-Meier figures.`,
    );
  }
  const [, , ownAic, , , ownMean] = (rowOf(ranking, family.name) ?? []) as number[];
  const rivals = (ranking.result instanceof Refusal ? [] : (ranking.result.slice(1) as [string, ...number[]][])).filter(
    ([name, , aic, , , mean]) => name !== "normal" && typeof mean === "number" && aic < ownAic + CLOSE_IN_AIC,
  );
  const better = rivals.find(([, , aic]) => aic < ownAic - CLOSE_IN_AIC);
  const different = rivals.find(([, , , , , mean]) => Math.max(mean / ownMean, ownMean / mean) > MEANS_THAT_DISAGREE);
  if (better)
    cautions.push(
      `The ${readFamily(better[0]).title} distribution fits clearly better, and gives a mean of ${withUnit(format(better[5]), subject)}.`,
    );
  else if (different)
    cautions.push(
      `The ${readFamily(different[0]).title} distribution fits about as well, and gives a mean of ${withUnit(format(different[5]), subject)}. The interval does not allow for that.`,
    );

  const axis = subject.unit ? `Result (${subject.unit})` : "Result";
  const fitted = fit(subject.read.sample, family);
  const histogram = attempt(() => histogramOf(fitted, axis));
  const charts: Chart[] = [
    ...(histogram instanceof Refusal ? [] : [histogram]),
    ...(ecdf.result instanceof Refusal
      ? []
      : [{ kind: "ecdf", title: "Observed and fitted distribution", axis, block: ecdf, fitted } as const]),
    ...(qq.result instanceof Refusal
      ? []
      : [{ kind: "qq", title: "Q-Q plot of the measured values", axis, block: qq, fitted } as const]),
  ];
  return { cautions, charts, substitution };
}

export function fitSentence({ choices }: Bench): string {
  return `The fit was tested by a parametric bootstrap of ${choices.resamples} resamples.`;
}
