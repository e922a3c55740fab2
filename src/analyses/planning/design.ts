// A study that is only planned: a population, its limits and a number of results.
import { type Argument, MAX_CELLS, type Table } from "../../cells/cell";
import { MAX_RESULTS, readBands } from "../../cells/limits";
import { intervalText } from "../../cells/notation";
import { readDistribution, readFamily, readSeed, readWhole } from "../../cells/options";
import { roundedText } from "../../cells/wording";
import { quantile, survival } from "../../core/families/distribution";
import type { Distribution } from "../../core/families/family";
import { countBelow } from "../../core/numerics/descriptive";
import { Random } from "../../core/numerics/random";
import { badInput } from "../../core/refusal";
import { fixedDesign, topOf } from "../../core/sample/design";
import { type Sampler, simulatedTermCount, simulator } from "../../core/sample/resample";
import { bandsOf } from "../../core/sample/sample";
import { requireAffordable } from "../../core/sample/workload";
import { plainFormula } from "../formula";

export interface Study {
  truth: Distribution;
  limits: number[];
  size: number;
}

export function readStudy([distribution, parameters, limits, n]: Argument[], maxSize = MAX_RESULTS): Study {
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

/** A planned study, as a finding tells of it. */
export interface Design {
  title: string;
  n: number;
  measuredShare: number;
}

export function designOf({ truth, limits, size }: Study): Design {
  return { title: truth.family.title, n: size, measuredShare: survival(truth, topOf(limits)) };
}

export function describeDesign({ title, n, measuredShare }: Design): string {
  return `${n} results from the ${title} distribution, ${roundedText(100 * (1 - measuredShare), 3)}% of them censored on average`;
}

/** `repeats` is how many samples will be drawn, for the cap on work. */
export function samplerOf({ truth, limits, size }: Study, repeats: number): Sampler {
  requireAffordable(repeats, simulatedTermCount(truth, fixedDesign(limits), size));
  return simulator(truth, fixedDesign(limits), size);
}

export function withoutEstimate(used: number, repetitions: number): string {
  return used < repetitions
    ? `${repetitions - used} of ${repetitions} repetitions failed to give an estimate, and are not counted.`
    : "";
}

function drawSample(...args: Argument[]): Table {
  const { truth, limits, size } = readStudy(args, MAX_CELLS);
  const random = new Random(readSeed(args[4]));
  const labels = bandsOf(limits).map(({ lower, upper }) => intervalText(lower, upper));
  return Array.from({ length: size }, () => {
    const x = quantile(truth, random.uniform());
    // The number 0 would be read back as a blank.
    return [labels[countBelow(limits, x)] ?? (x || Number.MIN_VALUE)];
  });
}

export const SAMPLE = plainFormula(drawSample, true);
