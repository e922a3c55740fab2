// Every argument that is not a sample is coerced here. An omitted one may arrive as null, "" or 0.
import { INFORMATION_KINDS, type InformationKind } from "../core/estimation/information";
import { hasPublishedInformation } from "../core/estimation/published";
import { FAMILIES } from "../core/families";
import type { Distribution, Family } from "../core/families/family";
import type { Resampling } from "../core/inference/bootstrap";
import { type IntervalOptions, METHODS } from "../core/inference/intervals";
import { badInput } from "../core/refusal";
import { type Argument, type Cell, cellsOf, isBlank, quoted } from "./cell";
import { numberIn } from "./notation";
import { styleOf } from "./number-text";

export const MAX_REPEATS = 100_000;
export const DEFAULT_RESAMPLES = 1999;
const DEFAULT_REPETITIONS = 2000;
const MAX_SEED = 2 ** 31 - 1;

function single(argument: Argument, name: string): Cell {
  const cells = cellsOf(argument, name);
  if (cells.length > 1)
    throw badInput(`${name} takes one value, not ${cells.length}. Check the order of the arguments.`);
  return cells[0] ?? null;
}

export function isOmitted(argument: Argument): boolean {
  return cellsOf(argument, "An option").every((cell) => cell === 0 || isBlank(cell));
}

/** The first choice is the default. */
export function readChoice<T extends string>(argument: Argument, name: string, choices: readonly T[]): T {
  const cell = single(argument, name);
  if (isOmitted(cell)) return choices[0];
  const wanted = String(cell).trim().toLowerCase();
  const choice = choices.find((candidate) => candidate === wanted);
  if (choice === undefined)
    throw badInput(`${quoted(cell)} is not a choice for ${name}. Use one of: ${choices.join(", ")}.`);
  return choice;
}

function toNumber(cell: Cell, name: string, cells: readonly Cell[] = [cell]): number {
  const value = numberIn(
    typeof cell === "string" ? cell.replace(/^(\s*[1-9]\d(?:[.,]\d+)?) ?%\s*$/, "$1") : cell,
    styleOf(() => cells),
  );
  if (Number.isNaN(value))
    throw badInput(`${name} is ${quoted(cell)}, which is not a clear number. Give a number with no unit.`);
  return value;
}

/** A number that has no default, so that 0 is 0. */
export function readNumber(argument: Argument, name: string): number {
  const cell = single(argument, name);
  if (isBlank(cell)) throw badInput(`${name} is missing. Give a number.`);
  return toNumber(cell, name);
}

const MAX_LIST = 1000;

/** One or more numbers. In a range, blanks are passed over, and zeros too unless `zeroIsValue`. */
export function readNumbers(argument: Argument, name: string, zeroIsValue = false): number[] {
  const cells = cellsOf(argument, name);
  const given = cells.filter((cell) => !isBlank(cell) && (cell !== 0 || zeroIsValue || cells.length === 1));
  if (given.length === 0) throw badInput(`${name} is missing. Give one or more numbers.`);
  if (given.length > MAX_LIST)
    throw badInput(`${name} has ${given.length} values, and may have ${MAX_LIST}. Give fewer.`);
  return given.map((cell) => toNumber(cell, name, given));
}

/** A share between 0 and 1, which may be given in percent. */
export function toShare(value: number, name: string): number {
  const share = value > 1 ? value / 100 : value;
  if (!(share > 0 && share < 1))
    throw badInput(`${name} is ${value}. Give a share between 0 and 1, such as 0.95, or a percentage, such as 95.`);
  return share;
}

export function readShare(argument: Argument, name: string, fallback: number): number {
  return isOmitted(argument) ? fallback : toShare(readNumber(argument, name), name);
}

export function readConfidence(argument: Argument): number {
  return readShare(argument, "confidence", 0.95);
}

/** A one-sided limit below 50% is no upper limit; it is usually an alpha typed in its place. */
export function readUpperConfidence(argument: Argument): number {
  const confidence = readConfidence(argument);
  if (confidence < 0.5)
    throw badInput(`An upper limit needs a confidence of 50% or more, not ${confidence}. Give one such as 0.95.`);
  return confidence;
}

export function readWhole(argument: Argument, name: string, min: number, max: number, fallback?: number): number {
  if (fallback !== undefined && isOmitted(argument)) return fallback;
  const value = readNumber(argument, name);
  if (!(Number.isInteger(value) && value >= min && value <= max)) {
    throw badInput(
      `${name} is ${value}. Give a whole number from ${min} to the limit of ${max.toLocaleString("en-US")}.`,
    );
  }
  return value;
}

export function readSeed(argument: Argument): number {
  return readWhole(argument, "seed", -MAX_SEED, MAX_SEED, 1);
}

export function readRepetitions(argument: Argument): number {
  return readWhole(argument, "repetitions", 1, MAX_REPEATS, DEFAULT_REPETITIONS);
}

export function readResampling(resamples: Argument, seed: Argument): Resampling {
  return { resamples: readWhole(resamples, "resamples", 1, MAX_REPEATS, DEFAULT_RESAMPLES), seed: readSeed(seed) };
}

/** For tests whose p-values are simulated only on request. */
export function readOptionalResampling(resamples: Argument, seed: Argument): Resampling | undefined {
  const resampling = readResampling(resamples, seed);
  return isOmitted(resamples) ? undefined : resampling;
}

export function readIntervalOptions(
  confidence: Argument,
  method: Argument,
  resamples: Argument,
  seed: Argument,
): IntervalOptions {
  return {
    confidence: readConfidence(confidence),
    method: readChoice(method, "method", METHODS),
    ...readResampling(resamples, seed),
  };
}

export function readInformation(argument: Argument): InformationKind {
  return readChoice(argument, "information", INFORMATION_KINDS);
}

/** `choice` is a method or a kind of information. */
export function requireAvailable(choice: string, family: Family): void {
  if (choice === "published" && !hasPublishedInformation(family)) {
    throw badInput(
      `"published" exists only for the Weibull and exponential distributions, not the ${family.title}. Choose another option.`,
    );
  }
}

const FAMILY_NAMES = FAMILIES.map(({ name }) => name);
export const DISTRIBUTION_CHOICES = [...FAMILY_NAMES, "auto"];

export const ESTIMATE_CHOICES = [...DISTRIBUTION_CHOICES, "robust"];

export function readFamily(argument: Argument, name = "distribution"): Family {
  return FAMILIES[FAMILY_NAMES.indexOf(readChoice(argument, name, FAMILY_NAMES))];
}

export function readFamilyOrAuto(argument: Argument): Family | "auto" {
  return FAMILIES[FAMILY_NAMES.indexOf(readChoice(argument, "distribution", DISTRIBUTION_CHOICES))] ?? "auto";
}

/** For the formulas that can also estimate without one family. */
export function readFamilyOrRobust(argument: Argument): Family | "auto" | "robust" {
  return readChoice(argument, "distribution", ESTIMATE_CHOICES) === "robust" ? "robust" : readFamilyOrAuto(argument);
}

export function readDistribution(family: Family, argument: Argument, name = "parameters"): Distribution {
  const cells = cellsOf(argument, name).filter((cell) => !isBlank(cell));
  const { parameters, title } = family;
  while (cells.length > parameters.length && cells[cells.length - 1] === 0) cells.pop();
  if (cells.length !== parameters.length) {
    const labels = parameters.map(({ label }) => label).join(" and ");
    throw badInput(
      `${name} has ${cells.length} values, and the ${title} distribution has ${parameters.length}. Give ${labels}.`,
    );
  }
  const values = parameters.map(({ label, link }, i) => {
    const value = toNumber(cells[i], `${label} in ${name}`, cells);
    if (value <= Math.min(...link.ends)) throw badInput(`${label} in ${name} is ${value}. Give a positive number.`);
    return value;
  });
  return { family, ...family.pointOf(values) };
}
