// The formulas that test a hypothesis about one or two samples.
import type { Argument, Table } from "../cells/cell";
import {
  readFamilyOrAuto,
  readInformation,
  readOptionalResampling,
  readResampling,
  requireAvailable,
} from "../cells/options";
import { TEST_HEADER, testRow, withFirstNote } from "../cells/tables";
import { sentences } from "../cells/wording";
import type { InformationKind } from "../core/estimation/information";
import { weibull } from "../core/families";
import type { Resampling } from "../core/inference/bootstrap";
import { EXPONENTIAL_TESTS, exponentialTests } from "../core/inference/exponential-test";
import { FIT_TESTS, goodnessOfFit } from "../core/inference/goodness-of-fit";
import type { TestOutcome } from "../core/inference/test-result";
import { TWO_SAMPLE_TESTS, twoSampleTests } from "../core/inference/two-sample";
import { rankScores } from "../core/nonparametric/rank-tests";
import { Refusal } from "../core/refusal";
import { type Sample, pool } from "../core/sample/sample";
import { asymptoticCaution, bandsCaution, fewMeasuredCaution } from "./cautions";
import { chooseFamily, describeInformation, describeModel, modelFrom, sampleFrom } from "./model";

/** A table with no test in it is a refusal. */
export function requireAnyTest(outcomes: readonly TestOutcome[]): void {
  if (outcomes.every((outcome) => outcome instanceof Refusal)) throw outcomes[0];
}

function describePValues(resampling: Resampling | undefined): string {
  return resampling
    ? `p-values simulated with ${resampling.resamples} resamples, seed ${resampling.seed}`
    : "asymptotic p-values";
}

/** With the observed information the score test rejects too often even in large samples. */
function scoreRemark(kind: InformationKind, samples: readonly Sample[], resampling: Resampling | undefined): string {
  const observed = kind === "observed" || samples.some(({ limits }) => !limits);
  return observed && !resampling
    ? "With the observed information this p-value is often too low; prefer the likelihood ratio."
    : "";
}

const SIMULATE_INSTEAD = "Give resamples, such as 1999, to simulate them.";

export function exponentialTest(...[values, limits, counts, information, resamples, seed]: Argument[]): Table {
  const kind = readInformation(information);
  const resampling = readOptionalResampling(resamples, seed);
  const read = sampleFrom(values, limits, counts);
  const chosen = chooseFamily(weibull, [read]);
  const outcomes = exponentialTests(read.sample, kind, resampling);
  requireAnyTest(outcomes);
  const method = `tests of shape = 1, which is the exponential; ${describeInformation(kind, [read.sample])}; ${describePValues(resampling)}`;
  return withFirstNote(
    [
      TEST_HEADER,
      ...outcomes.map((outcome, i) =>
        testRow(
          EXPONENTIAL_TESTS[i],
          outcome,
          EXPONENTIAL_TESTS[i] === "Score" ? scoreRemark(kind, [read.sample], resampling) : "",
        ),
      ),
    ],
    describeModel(chosen, method, read.notes),
    [...fewMeasuredCaution(read.sample), ...(resampling ? [] : asymptoticCaution([read.sample], SIMULATE_INSTEAD))],
  );
}

export const PETO_VARIANT = "Peto-Peto weights from the pooled Kaplan-Meier curve, as in NADA.";

/** Which of two samples has the higher ranks. */
export function rankDirection(samples: readonly Sample[], weights: "peto" | "gehan", names: readonly string[]): string {
  const [score] = rankScores(samples, weights).scores;
  return Math.abs(score) < 1e-9 ? "" : `${names[score > 0 ? 0 : 1]} tends to be higher.`;
}

export function compare(
  ...[values1, values2, limits, counts1, counts2, distribution, information, resamples, seed]: Argument[]
): Table {
  const choice = readFamilyOrAuto(distribution);
  const kind = readInformation(information);
  const resampling = readOptionalResampling(resamples, seed);
  const reads = [sampleFrom(values1, limits, counts1, "1"), sampleFrom(values2, limits, counts2, "2")] as const;
  if (reads[0].unit && reads[1].unit && reads[0].unit !== reads[1].unit) {
    throw new Refusal(
      "input",
      `values1 has the unit ${reads[0].unit} and values2 has ${reads[1].unit}. Convert both to one unit.`,
    );
  }
  const chosen = chooseFamily(choice, reads);
  requireAvailable(kind, chosen.family);
  const samples = [reads[0].sample, reads[1].sample] as const;
  const outcomes = twoSampleTests(samples, chosen.family, kind, resampling);
  requireAnyTest(outcomes);

  const names = ["The first sample", "The second sample"];
  const remarks: Partial<Record<(typeof TWO_SAMPLE_TESTS)[number], () => string>> = {
    Score: () => scoreRemark(kind, samples, resampling),
    "Means, Wald": () => "A z statistic, first minus second.",
    "Means, midpoint": () =>
      "A z statistic after replacing censored results by midpoints, which is biased; for comparison only.",
    "Peto-Peto": () => sentences(PETO_VARIANT, rankDirection(samples, "peto", names)),
    Gehan: () => sentences("Weights by the number at risk.", rankDirection(samples, "gehan", names)),
  };
  const rows = TWO_SAMPLE_TESTS.map((label, i) =>
    testRow(label, outcomes[i], outcomes[i] instanceof Refusal ? "" : remarks[label]?.()),
  );
  const ofEach = (texts: (i: number) => string[]): string[] =>
    [0, 1].flatMap((i) => texts(i).map((text) => `values${i + 1}: ${text}`));
  return withFirstNote(
    [TEST_HEADER, ...rows],
    describeModel(
      chosen,
      `${describeInformation(kind, samples)}; ${describePValues(resampling)}`,
      ofEach((i) => reads[i].notes),
    ),
    [
      ...ofEach((i) => fewMeasuredCaution(samples[i])),
      ...bandsCaution(pool(samples), "a rank test"),
      ...(resampling ? [] : asymptoticCaution(samples, SIMULATE_INSTEAD)),
    ],
  );
}

/** Above this share of repeated values, the steps of rounded data show up as lack of fit. */
const TIES_THAT_MISLEAD = 0.25;

export function goodnessOfFitTests(...[values, limits, counts, distribution, resamples, seed]: Argument[]): Table {
  const resampling = readResampling(resamples, seed);
  const model = modelFrom(values, limits, counts, distribution);
  const { sample } = model.fit;
  const outcomes = goodnessOfFit(model.fit, resampling);
  const ties = sample.values.filter((value, i) => value === sample.values[i - 1]).length;
  const warnings = [
    ...fewMeasuredCaution(sample),
    ...(ties > TIES_THAT_MISLEAD * sample.values.length
      ? ["many measured values are tied, and coarse rounding lowers these p-values."]
      : []),
    ...(model.auto ? ["the distribution was chosen on the same data, which raises these p-values."] : []),
  ];
  const compared = sample.limits
    ? "the results above the top limit"
    : "the nonparametric distribution above the typical limit";
  return withFirstNote(
    [TEST_HEADER, ...outcomes.map((outcome, i) => testRow(FIT_TESTS[i], outcome))],
    describeModel(model, `compared with ${compared}; ${describePValues(resampling)}`, model.read.notes),
    warnings,
  );
}
