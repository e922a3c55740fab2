// The papers' simulation studies, as tools for planning one's own.
import { type Argument, MAX_CELLS, type Table, cellsOf, isBlank } from "../cells/cell";
import { MAX_RESULTS, readBands } from "../cells/limits";
import { intervalText } from "../cells/notation";
import {
  isOmitted,
  readChoice,
  readConfidence,
  readDistribution,
  readFamily,
  readInformation,
  readRepetitions,
  readSeed,
  readShare,
  readWhole,
  requireAvailable,
} from "../cells/options";
import { type Row, estimateHeader, estimateRow, limitCell, numberCell, withFirstNote } from "../cells/tables";
import { percentText, roundedText, sentences } from "../cells/wording";
import { plannedInformation, requireInverse } from "../core/estimation/information";
import { quantile, survival } from "../core/families/distribution";
import type { Distribution } from "../core/families/family";
import { EXPONENTIAL_TESTS, exponentialTests } from "../core/inference/exponential-test";
import { FIT_TESTS } from "../core/inference/goodness-of-fit";
import { METHODS, isBootstrap, waldEstimate } from "../core/inference/intervals";
import { TWO_SAMPLE_TESTS, twoSampleTests } from "../core/inference/two-sample";
import { countBelow } from "../core/numerics/descriptive";
import { twoSidedZ } from "../core/numerics/normal";
import { Random } from "../core/numerics/random";
import { attempt, badInput, noEstimate } from "../core/refusal";
import { fixedDesign, topOf } from "../core/sample/design";
import { type Sampler, simulatedTermCount, simulator } from "../core/sample/resample";
import { bandsOf } from "../core/sample/sample";
import { requireAffordable } from "../core/sample/workload";
import { INNER_RESAMPLES, simulateCoverage } from "../core/simulation/coverage";
import { type Power, type PowerStudy, simulateFitPower, simulatePower } from "../core/simulation/power";
import { describeMethod, parametersAndMean } from "./estimates";

interface Study {
  truth: Distribution;
  limits: number[];
  size: number;
}

function readStudy([distribution, parameters, limits, n]: Argument[], maxSize = MAX_RESULTS): Study {
  const truth = readDistribution(readFamily(distribution), parameters);
  const bands = readBands(limits, undefined);
  if (truth.family.positive && bands.limits[0] <= 0) {
    throw badInput(
      `The limit ${bands.limits[0]} is 0 or less, and the ${truth.family.title} distribution is positive. Give positive limits.`,
    );
  }
  if (!Number.isFinite(quantile(truth, 1 - 1e-16)))
    throw badInput("These parameters give values too large for a cell. Check the parameters.");
  return { truth, limits: bands.limits, size: readWhole(n, "n", 1, maxSize) };
}

function measuredShare({ truth, limits }: Study): number {
  return survival(truth, topOf(limits));
}

function describeStudy(study: Study): string {
  const censored = roundedText(100 * (1 - measuredShare(study)), 3);
  return `${study.size} results from the ${study.truth.family.title} distribution, ${censored}% of them censored on average`;
}

/** `repeats` is how many samples will be drawn, for the cap on work. */
function samplerOf({ truth, limits, size }: Study, repeats: number): Sampler {
  requireAffordable(repeats, simulatedTermCount(truth, fixedDesign(limits), size));
  return simulator(truth, fixedDesign(limits), size);
}

const PLAN_CONFIDENCE = 0.95;

export function plan(...args: Argument[]): Table {
  const study = readStudy(args);
  const { truth, limits, size } = study;
  // Before there are data, the observed information can only be its expectation.
  const kind = readInformation(args[4]) === "published" ? "published" : "expected";
  requireAvailable(kind, truth.family);
  const covariance = requireInverse(truth, plannedInformation(truth, limits, size, kind));
  const rows = parametersAndMean(truth.family).map(([label, quantity]) =>
    estimateRow(label, waldEstimate(truth, quantity, covariance, twoSidedZ(PLAN_CONFIDENCE))),
  );
  const expected = size * measuredShare(study);
  return withFirstNote(
    [estimateHeader(PLAN_CONFIDENCE), ...rows],
    `For ${describeStudy(study)}; Wald limits from the ${kind} information.`,
    expected < 10
      ? [
          `only ${roundedText(expected, 2)} measured values are expected, so these large-sample figures are rough. Check with CENS.SIMULATE.`,
        ]
      : [],
  );
}

export function sample(...args: Argument[]): Table {
  const { truth, limits, size } = readStudy(args, MAX_CELLS);
  const random = new Random(readSeed(args[4]));
  const labels = bandsOf(limits).map(({ lower, upper }) => intervalText(lower, upper));
  return Array.from({ length: size }, () => {
    const x = quantile(truth, random.uniform());
    // The number 0 would be read back as a blank.
    return [labels[countBelow(limits, x)] ?? (x || Number.MIN_VALUE)];
  });
}

function withoutEstimate(used: number, repetitions: number): string {
  return used < repetitions
    ? `${repetitions - used} of ${repetitions} repetitions failed to give an estimate, and are not counted.`
    : "";
}

export function simulate(...args: Argument[]): Table {
  const study = readStudy(args);
  const { truth } = study;
  const method = readChoice(args[4], "method", METHODS);
  requireAvailable(method, truth.family);
  const [confidence, repetitions, seed] = [readConfidence(args[5]), readRepetitions(args[6]), readSeed(args[7])];
  const labelled = parametersAndMean(truth.family);
  const draw = samplerOf(study, repetitions * (isBootstrap(method) ? INNER_RESAMPLES : 1));
  const found = simulateCoverage({
    truth,
    draw,
    quantities: labelled.map(([, quantity]) => quantity),
    method,
    confidence,
    repetitions,
    seed,
  });
  if (found.every(({ used }) => used === 0))
    throw noEstimate("No simulated sample gave an interval. Raise n, or lower the limits.");
  const rows = found.map((one, i): Row => [
    labelled[i][0],
    ...[one.truth, one.average, one.meanSquaredError].map(numberCell),
    ...[one.averageLower, one.averageUpper].map(limitCell),
    ...[one.coverage, one.lowerTooHigh, one.upperTooLow].map(numberCell),
    sentences(
      withoutEstimate(one.used, repetitions),
      one.fellBack > 0 && `r* fell back to the profile limit in ${Math.round(one.fellBack * one.used)}.`,
      one.used > 0 && !Number.isFinite(one.meanSquaredError) && "Some estimates were too large to average.",
    ),
  ]);
  const interval = describeMethod({ method, confidence, resamples: INNER_RESAMPLES, seed }, []);
  return withFirstNote(
    [
      [
        "Quantity",
        "True",
        "Average",
        "MSE",
        "Average lower",
        "Average upper",
        "Coverage",
        "Lower too high",
        "Upper too low",
        "Note",
      ],
      ...rows,
    ],
    `${repetitions} repetitions, seed ${seed}, of ${describeStudy(study)}; ${percentText(confidence)}% ${interval}.`,
  );
}

interface PowerRun {
  labels: readonly string[];
  powers: Power[];
  description: string;
}

const POWER_RUNS = {
  exponential(study: Study, against: Argument, options: PowerStudy): PowerRun {
    if (!isOmitted(against)) throw badInput('The test "exponential" takes no against. Leave that argument empty.');
    if (!study.truth.family.positive)
      throw badInput('The test "exponential" needs positive values. Choose another distribution.');
    const draw = samplerOf(study, options.repetitions);
    const powers = simulatePower(options, EXPONENTIAL_TESTS.length, (random) =>
      attempt(() => exponentialTests(draw(random), "expected")),
    );
    return { labels: EXPONENTIAL_TESTS, powers, description: "asymptotic tests of Weibull shape = 1" };
  },
  compare(study: Study, against: Argument, options: PowerStudy): PowerRun {
    if (cellsOf(against, "against").every(isBlank))
      throw badInput('The test "compare" needs against. Give the parameters of the second sample.');
    const { family } = study.truth;
    const second = { ...study, truth: readDistribution(family, against, "against") };
    const [drawFirst, drawSecond] = [study, second].map((one) => samplerOf(one, 2 * options.repetitions));
    const powers = simulatePower(options, TWO_SAMPLE_TESTS.length, (random) =>
      twoSampleTests([drawFirst(random), drawSecond(random)], family, "expected"),
    );
    return {
      labels: TWO_SAMPLE_TESTS,
      powers,
      description: "asymptotic tests against a second sample of the same size",
    };
  },
  gof(study: Study, against: Argument, options: PowerStudy): PowerRun {
    const family = isOmitted(against) ? study.truth.family : readFamily(against, "against");
    if (family.positive && !study.truth.family.positive) {
      throw badInput(
        `Normal results can be negative, and the ${family.title} distribution cannot fit those. Choose other distributions.`,
      );
    }
    const powers = simulateFitPower(options, FIT_TESTS.length, samplerOf(study, 2 * options.repetitions), family);
    return { labels: FIT_TESTS, powers, description: `bootstrap tests for the ${family.title} distribution` };
  },
};

export const POWER_TESTS = Object.keys(POWER_RUNS) as (keyof typeof POWER_RUNS)[];

export function power(
  ...[test, distribution, parameters, limits, n, against, alpha, repetitions, seed]: Argument[]
): Table {
  const run = POWER_RUNS[readChoice(test, "test", POWER_TESTS)];
  const study = readStudy([distribution, parameters, limits, n]);
  const options = {
    alpha: readShare(alpha, "alpha", 0.05),
    repetitions: readRepetitions(repetitions),
    seed: readSeed(seed),
  };
  const { labels, powers, description } = run(study, against, options);
  const rows = powers.map(({ rejected, used }, i): Row => {
    const share = rejected / used;
    return [
      labels[i],
      numberCell(share),
      numberCell(Math.sqrt((share * (1 - share)) / used)),
      withoutEstimate(used, options.repetitions),
    ];
  });
  return withFirstNote(
    [["Test", "Power", "Std. error", "Note"], ...rows],
    `${options.repetitions} repetitions, seed ${options.seed}, of ${describeStudy(study)}; ${description}, at alpha ${options.alpha}.`,
  );
}
