// The two shapes that most results take.
import type { Estimate } from "../core/inference/intervals";
import type { TestResult } from "../core/inference/test-result";
import { type Declined, isDeclined } from "../core/refusal";
import type { Table } from "./cell";
import { percentText, roundedText, sentences } from "./wording";

export type Row = Table[number];

export const UNBOUNDED = "unbounded";

/** A number, or "" where there is none. */
export function numberCell(value: number | undefined): number | "" {
  return value !== undefined && Number.isFinite(value) ? value + 0 : "";
}

export function limitCell(value: number): number | string {
  return Math.abs(value) === Infinity ? UNBOUNDED : numberCell(value);
}

export function limitHeadings(confidence: number): string[] {
  return [`Lower ${percentText(confidence)}%`, `Upper ${percentText(confidence)}%`];
}

export function estimateHeader(confidence: number): Row {
  return ["Quantity", "Estimate", "Std. error", ...limitHeadings(confidence), "Note"];
}

export const FELL_BACK = "r* was undefined, so the profile limit is shown in its place.";
export const TOO_LARGE = "The value is too large for a cell.";

/** Why a cell of this estimate is empty or unusual. */
export function estimateRemarks({ value, standardError, lower, upper, fellBack }: Estimate): string {
  const noLimit = Number.isNaN(lower) || Number.isNaN(upper);
  return sentences(
    !Number.isFinite(value) && TOO_LARGE,
    fellBack && !noLimit && FELL_BACK,
    noLimit && "A confidence limit could not be computed.",
    !noLimit &&
      Number.isFinite(value) &&
      !Number.isFinite(standardError) &&
      "The standard error could not be computed.",
  );
}

/** Why a one-sided limit is empty or unusual. */
export function limitRemark(limit: number, fellBack = false): string {
  return Number.isNaN(limit) ? "The limit could not be computed." : fellBack ? FELL_BACK : "";
}

export function estimateRow(label: string, estimate: Estimate, note = estimateRemarks(estimate)): Row {
  const { value, standardError, lower, upper } = estimate;
  return [label, numberCell(value), numberCell(standardError), limitCell(lower), limitCell(upper), note];
}

/** A row of an estimates table that has a value and no interval. */
export function valueRow(label: string, value: number | string, note = ""): Row {
  return [label, typeof value === "string" ? value : numberCell(value), "", "", "", note];
}

export const TEST_HEADER: Row = ["Test", "Statistic", "df", "p-value", "Note"];

export function testRow(label: string, outcome: TestResult | Declined, note = ""): Row {
  if (isDeclined(outcome)) return [label, "", "", "", outcome.declined];
  const { statistic, df, p, simulation } = outcome;
  const remarks = sentences(
    note,
    simulation && !Number.isNaN(simulation.asymptoticP) && `Asymptotic p = ${roundedText(simulation.asymptoticP, 3)}.`,
    !!simulation?.failed && failedResamples(simulation.failed, simulation.failed + simulation.used),
  );
  return [label, numberCell(statistic), numberCell(df), numberCell(p), remarks];
}

export function failedResamples(failed: number, resamples: number): string {
  return failed > 0 ? `${failed} of ${resamples} resamples failed to give an estimate, and are not in the result.` : "";
}

/** Puts what holds for the whole table at the start of the first row's note, and the warnings at its end. */
export function withFirstNote(table: Table, description: string, warnings: readonly string[] = []): Table {
  const first = table[1];
  first[first.length - 1] = sentences(description, String(first[first.length - 1]), ...warnings);
  return table;
}

export const WARNING = "Warning:";
