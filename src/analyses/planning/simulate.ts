// CENS.SIMULATE: the bias and coverage that a planned study can expect.
import type { Argument, Table } from "../../cells/cell";
import { readChoice, readConfidence, readRepetitions, readSeed, requireAvailable } from "../../cells/options";
import { type Row, limitCell, numberCell } from "../../cells/tables";
import { percentText, sentences } from "../../cells/wording";
import { type IntervalOptions, METHODS, isBootstrap } from "../../core/inference/intervals";
import { noEstimate } from "../../core/refusal";
import { type Coverage, INNER_RESAMPLES, simulateCoverage } from "../../core/simulation/coverage";
import { describeMethod, parametersAndMean } from "../estimates";
import { type Formula, noted } from "../formula";
import { type Design, describeDesign, designOf, readStudy, samplerOf, withoutEstimate } from "./design";

type Simulated = Coverage & { label: string };

export interface SimulationFinding {
  design: Design;
  repetitions: number;
  options: IntervalOptions;
  parameters: Simulated[];
  mean: Simulated;
}

function find(...args: Argument[]): SimulationFinding {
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
  const simulated = found.map((one, i) => ({ ...one, label: labelled[i][0] }));
  return {
    design: designOf(study),
    repetitions,
    options: { method, confidence, resamples: INNER_RESAMPLES, seed },
    parameters: simulated.slice(0, -1),
    mean: simulated[simulated.length - 1],
  };
}

function view({ design, repetitions, options, parameters, mean }: SimulationFinding): Table {
  const { seed, confidence } = options;
  const rows = [...parameters, mean].map((one): Row => [
    one.label,
    ...[one.truth, one.average, one.meanSquaredError].map(numberCell),
    ...[one.averageLower, one.averageUpper].map(limitCell),
    ...[one.coverage, one.lowerTooHigh, one.upperTooLow].map(numberCell),
    sentences(
      withoutEstimate(one.used, repetitions),
      one.fellBack > 0 && `r* fell back to the profile limit in ${Math.round(one.fellBack * one.used)}.`,
      one.used > 0 && !Number.isFinite(one.meanSquaredError) && "Some estimates were too large to average.",
    ),
  ]);
  const interval = describeMethod(options, true);
  return noted(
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
    `${repetitions} repetitions, seed ${seed}, of ${describeDesign(design)}; ${percentText(confidence)}% ${interval}.`,
  );
}

export const SIMULATE: Formula<SimulationFinding> = { find, view, heavy: true };
