// CENS.REGRESS, and the fit that CENS.PREDICT shares.
import type { Argument, Table } from "../../cells/cell";
import { readChoice, readConfidence } from "../../cells/options";
import { requirePositive } from "../../cells/read-sample";
import { readRegressionRows } from "../../cells/relations/rows";
import { type Row, limitCell, limitHeadings, numberCell } from "../../cells/tables";
import { capitalised, counted, roundedText, sentences, shortList } from "../../cells/wording";
import { exponential, lognormal, normal, weibull } from "../../core/families";
import type { Results } from "../../core/relations/model";
import {
  type Bounded,
  type RatioTest,
  type Regression,
  fittedMedians,
  infer,
  regress,
} from "../../core/relations/regression";
import { type Finding, type Formula, noted } from "../formula";
import { type Ends, drawnRows, endsAt } from "./points";
import { type Spread, regressionCautions, spreadOf } from "./regression-checks";

export const REGRESSION_FAMILIES = [lognormal, weibull, exponential, normal];

export interface FitFinding extends Finding {
  distribution: string;
  title: string;
  /** The model is of the results' logarithms. */
  ofLogs: boolean;
  confidence: number;
  size: number;
  measured: number;
  /** Of the small-sample correction. */
  df: number;
  /** The numeric predictors that hold a 0, which may have been a blank. */
  withZeros: string[];
}

export type Coefficient = Bounded & { p: number };

export interface Effect {
  name: string;
  /** The level that the others are compared with, or undefined for a numeric predictor. */
  reference: string | undefined;
  coefficients: (Coefficient & { level: string | undefined })[];
  test: RatioTest;
  range: Ends;
}

export interface RegressionFinding extends FitFinding {
  intercept: Coefficient;
  effects: Effect[];
  /** Undefined for the exponential. */
  scale: Bounded | undefined;
  logLikelihood: number;
  aic: number;
  overall: RatioTest;
  /** `x` is the first predictor's value, or the index of its level. */
  points: { x: number; fitted: number; result: Ends }[];
}

export function fitFrom(...[values, predictorRange, limits, distribution, confidence, names, classes]: Argument[]): {
  regression: Regression;
  results: Results;
  spreads: Spread[];
  found: FitFinding;
} {
  const choices = REGRESSION_FAMILIES.map(({ name }) => name);
  const family = REGRESSION_FAMILIES[choices.indexOf(readChoice(distribution, "distribution", choices))];
  const level = readConfidence(confidence);
  const { results, predictors, read, incomplete } = readRegressionRows(values, predictorRange, limits, names, classes);
  if (family.positive) requirePositive(read, `a ${family.title} regression`);
  const regression = regress(results, predictors, family);
  const spreads = predictors.map((predictor) => spreadOf(predictor.values));
  const withZeros = predictors.filter(({ levels }, j) => !levels && spreads[j].zeros > 0).map(({ name }) => name);
  const notes = [...read.notes];
  if (incomplete > 0) notes.push(`Left out ${counted(incomplete, "row")} with a missing predictor.`);
  const found = {
    distribution: family.name,
    title: family.title,
    ofLogs: family.positive,
    confidence: level,
    size: regression.model.size,
    measured: regression.model.measured,
    df: regression.calibration.df,
    withZeros,
    notes,
    cautions: regressionCautions(regression, results, spreads, !read.notPositive),
  };
  return { regression, results, spreads, found };
}

function find(...args: Argument[]): RegressionFinding {
  const { regression, results, spreads, found } = fitFrom(...args);
  const { model, logLikelihood, aic } = regression;
  const { coefficients, scale, overall, tests } = infer(regression, found.confidence);
  const effects = model.predictors.map(({ name, levels }, index): Effect => ({
    name,
    reference: levels?.[0],
    coefficients: model.terms.flatMap(({ predictor, level = 0 }, j) =>
      predictor === index ? [{ ...coefficients[j + 1], level: levels?.[level] }] : [],
    ),
    test: tests[index],
    range: [spreads[index].least, spreads[index].most],
  }));
  const medianOf = fittedMedians(regression);
  const points = drawnRows(model.size).map((row) => ({
    x: model.predictors[0].values[row],
    fitted: medianOf(row),
    result: endsAt(results, row),
  }));
  return { ...found, intercept: coefficients[0], effects, scale, logLikelihood, aic, overall, points };
}

export function describeFit({ title, ofLogs, distribution, df, withZeros, notes }: FitFinding): string {
  return sentences(
    `${capitalised(title)} regression of ${ofLogs ? "the results' natural logs" : "the results"} by maximum likelihood;`,
    `likelihood-ratio inference, corrected for small samples${distribution === exponential.name ? "" : ` as by t on ${roundedText(df, df < 1000 ? 3 : 7)} degrees of freedom`}.`,
    ...notes,
    withZeros.length > 0 && `A 0 in ${shortList(withZeros)} is a value; write NA for a blank.`,
  );
}

/** With three digits of its distance from 1. */
function ratioText(ratio: number): string {
  return roundedText(ratio, Math.min(15, 3 + Math.max(0, -Math.floor(Math.log10(Math.abs(ratio - 1))) - 1)));
}

export const NO_LIMIT = "A confidence limit could not be computed.";

function view(found: RegressionFinding): Table {
  const { effects, scale, ofLogs } = found;
  const estimateRow = (label: string, one: Bounded & { p?: number }, note = ""): Row => [
    label,
    numberCell(one.value),
    numberCell(one.standardError),
    limitCell(one.lower),
    limitCell(one.upper),
    numberCell(one.p),
    sentences(
      note,
      (Number.isNaN(one.lower) || Number.isNaN(one.upper)) && NO_LIMIT,
      Number.isNaN(one.p) && "The test did not converge.",
    ),
  ];
  const valueRow = (label: string, value: number, note: string, p?: number): Row => [
    label,
    numberCell(value),
    "",
    "",
    "",
    numberCell(p),
    note,
  ];
  const testRow = (label: string, { chiSquare, df, p }: RatioTest, against: string): Row =>
    valueRow(
      `Test: ${label}`,
      chiSquare,
      Number.isNaN(p) ? "The test did not converge." : `Likelihood-ratio χ² on ${df} df, against ${against}.`,
      p,
    );
  return noted(
    [
      ["Term", "Estimate", "Std. error", ...limitHeadings(found.confidence), "p-value", "Note"],
      estimateRow("Intercept", found.intercept),
      ...effects.flatMap(({ name, reference, coefficients }) =>
        coefficients.map((one) => {
          const ratio = Math.exp(one.value);
          const times = ofLogs && ratio > 0 && ratio < Infinity && `Multiplies the median by ${ratioText(ratio)}.`;
          return one.level === undefined
            ? estimateRow(name, one, sentences("Per unit; per day for a date.", times))
            : estimateRow(`${name}: ${one.level}`, one, sentences(`Against ${reference}.`, times));
        }),
      ),
      scale
        ? estimateRow("Scale", scale, found.distribution === weibull.name ? "1 / shape." : "The SD about the fit.")
        : valueRow("Scale", 1, "Fixed in the exponential."),
      valueRow("Log-likelihood", found.logLikelihood, "Of the results themselves, so that distributions compare."),
      valueRow("AIC", found.aic, "Lower is better, on the same rows."),
      valueRow("n", found.size, `${found.measured} measured.`),
      testRow("all", found.overall, "the intercept alone"),
      ...effects.map(({ name, test }) => testRow(name, test, "the fit without it")),
    ],
    describeFit(found),
    found.cautions,
  );
}

export const REGRESS: Formula<RegressionFinding> = { find, view };
