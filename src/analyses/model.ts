// What the maximum-likelihood formulas share: choosing the family, fitting it, and saying what was done.
import type { Argument } from "../cells/cell";
import { readFamilyOrAuto } from "../cells/options";
import { type ReadSample, readSample, requirePositive, requireResults } from "../cells/read-sample";
import { sentences } from "../cells/wording";
import { type Fit, fit } from "../core/estimation/fit";
import type { InformationKind } from "../core/estimation/information";
import { bestFamily } from "../core/estimation/select";
import type { Family } from "../core/families/family";
import type { Finding } from "./formula";

export interface ChosenFamily {
  family: Family;
  auto: boolean;
}

export interface Model extends ChosenFamily {
  read: ReadSample;
  fit: Fit;
}

/** The distribution behind a finding. */
export interface ModelUsed {
  /** The option's spelling. */
  distribution: string;
  /** The name inside a sentence. */
  title: string;
  auto: boolean;
}

export interface ModelFinding extends Finding {
  model: ModelUsed;
}

export function modelUsed({ family, auto }: ChosenFamily): ModelUsed {
  return { distribution: family.name, title: family.title, auto };
}

export function sampleFrom(values: Argument, limits: Argument, counts: Argument, suffix = ""): ReadSample {
  const read = readSample(values, limits, counts, suffix);
  requireResults(read, `values${suffix}`);
  return read;
}

export function chooseFamily(choice: Family | "auto", reads: readonly ReadSample[]): ChosenFamily {
  if (choice !== "auto") {
    if (choice.positive) reads.forEach((read) => requirePositive(read, `the ${choice.title} distribution`));
    return { family: choice, auto: false };
  }
  reads.forEach((read) => requirePositive(read, `"auto"`));
  return { family: bestFamily(reads.map(({ sample }) => sample)), auto: true };
}

export function fitModel(read: ReadSample, choice: Family | "auto"): Model {
  const { family, auto } = chooseFamily(choice, [read]);
  return { family, auto, read, fit: fit(read.sample, family) };
}

export function modelFrom(values: Argument, limits: Argument, counts: Argument, distribution: Argument): Model {
  const choice = readFamilyOrAuto(distribution);
  return fitModel(sampleFrom(values, limits, counts), choice);
}

/** "Fitted Weibull distribution; r* interval." and then what was left out. */
export function describeModel({ title, auto }: ModelUsed, method: string, leftOut: readonly string[]): string {
  const name = `${title} distribution${auto ? ` (auto chose ${title}, by the lowest AIC)` : ""}`;
  return sentences(`Fitted ${name}${method && `; ${method}`}.`, ...leftOut);
}

/** The information that was really used. */
export function describeInformation(kind: InformationKind, regular: boolean): string {
  if (kind === "observed" || regular) return `${kind} information`;
  return `observed information in place of the ${kind}, because no one set of limits explains the results`;
}
