// CENS.POWER: how often the tests of a planned study would reject.
import { type Argument, type Table, cellsOf, isBlank } from "../../cells/cell";
import {
  isOmitted,
  readChoice,
  readDistribution,
  readFamily,
  readRepetitions,
  readSeed,
  readShare,
} from "../../cells/options";
import { type Row, numberCell } from "../../cells/tables";
import { EXPONENTIAL_TESTS, exponentialTests } from "../../core/inference/exponential-test";
import { FIT_TESTS } from "../../core/inference/goodness-of-fit";
import { TWO_SAMPLE_TESTS, twoSampleTests } from "../../core/inference/two-sample";
import { attempt, badInput } from "../../core/refusal";
import { type Power, type PowerStudy, simulateFitPower, simulatePower } from "../../core/simulation/power";
import { type Formula, noted } from "../formula";
import { type Design, type Study, describeDesign, designOf, readStudy, samplerOf, withoutEstimate } from "./design";

export interface PowerFinding {
  design: Design;
  options: PowerStudy;
  description: string;
  /** By the test's name. `used` counts the repetitions in which it could be computed. */
  tests: Record<string, { power: number; used: number }>;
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

function find(
  ...[test, distribution, parameters, limits, n, against, alpha, repetitions, seed]: Argument[]
): PowerFinding {
  const run = POWER_RUNS[readChoice(test, "test", POWER_TESTS)];
  const study = readStudy([distribution, parameters, limits, n]);
  const options = {
    alpha: readShare(alpha, "alpha", 0.05),
    repetitions: readRepetitions(repetitions),
    seed: readSeed(seed),
  };
  const { labels, powers, description } = run(study, against, options);
  const tests = Object.fromEntries(
    powers.map(({ rejected, used }, i) => [labels[i], { power: rejected / used, used }]),
  );
  return { design: designOf(study), options, description, tests };
}

function view({ design, options, description, tests }: PowerFinding): Table {
  const rows = Object.entries(tests).map(([label, { power, used }]): Row => [
    label,
    numberCell(power),
    numberCell(Math.sqrt((power * (1 - power)) / used)),
    withoutEstimate(used, options.repetitions),
  ]);
  return noted(
    [["Test", "Power", "Std. error", "Note"], ...rows],
    `${options.repetitions} repetitions, seed ${options.seed}, of ${describeDesign(design)}; ${description}, at alpha ${options.alpha}.`,
  );
}

export const POWER: Formula<PowerFinding> = { find, view, heavy: true };
