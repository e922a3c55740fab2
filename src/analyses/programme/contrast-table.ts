// The cells of CENS.CONTRAST.
import type { Table } from "../../cells/cell";
import { shownUnit } from "../../cells/programme/common-unit";
import { type Row, limitCell, numberCell } from "../../cells/tables";
import { capitalised, counted, percentText, roundedText, sentences } from "../../cells/wording";
import { countDetects, isNeverDetected } from "../../core/programme/verdict";
import { given, isDeclined } from "../../core/refusal";
import type { Sample } from "../../core/sample/sample";
import { warningsOf } from "../cautions";
import { noted } from "../formula";
import { boundedCell } from "../kaplan-meier";
import type { ContrastFinding, ContrastRow, Contrasted } from "./contrast";
import { bandsNote } from "./screen-table";

export const BACKGROUND_COVERAGE = 0.95;

const COLUMNS = ["Ratio", "Lower", "Upper", "p-value", "Adjusted p-value", "Background UTL", "Above background"];

function cellsOf({ background: { utl }, aboveBackground, verdict, ...found }: Contrasted): Row {
  const [ratio, test] = [given(found.ratio), given(found.test)];
  return [
    ...(ratio ? [numberCell(ratio.value), limitCell(ratio.lower), limitCell(ratio.upper)] : ["", "", ""]),
    ...[numberCell(test?.p), numberCell(test?.adjusted)],
    utl.value === Infinity ? limitCell(utl.value) : boundedCell(utl),
    ...[aboveBackground, verdict],
  ];
}

function remarksOn(sample: Sample, { background, ratio, test }: Contrasted): string {
  const [unseen, unseenAtHome] = [sample, background.sample].map(isNeverDetected);
  if (unseen && unseenAtHome) return "Never detected, here or at the reference.";
  const { size } = background.sample;
  const reached = roundedText(100 * (1 - BACKGROUND_COVERAGE ** size), 2);
  return sentences(
    background.unit && `Unit: ${shownUnit(background.unit)}.`,
    bandsNote(sample),
    isDeclined(ratio)
      ? `No ratio. ${ratio.declined}`
      : unseen || unseenAtHome
        ? `Never detected ${unseen ? "here" : "at the reference"}, so the ratio has only one limit.`
        : Number.isNaN(ratio.lower - ratio.upper) && "A confidence limit could not be computed.",
    isDeclined(test) && test.declined,
    !background.utl.fitted &&
      `The UTL is the highest of the reference's ${counted(size, "result")}, with ${reached}% confidence.`,
  );
}

function rowOf({ keys, group, sample, contrasted, notes, cautions }: ContrastRow): Row {
  const computed = given(contrasted);
  const remarks = isDeclined(contrasted) ? contrasted.declined : sample && remarksOn(sample, contrasted);
  return [
    ...[...keys, group],
    ...(sample ? [sample.size, countDetects(sample)] : ["", ""]),
    ...(computed ? cellsOf(computed) : [...COLUMNS.map(() => ""), ""]),
    sentences(remarks, ...notes, ...warningsOf(cautions)),
  ];
}

export function countContrastTests(rows: readonly ContrastRow[]): number {
  return rows.filter(({ contrasted }) => given(given(contrasted)?.test)).length;
}

export function contrastTable({ confidence, adjustment, headings, reference, rows }: ContrastFinding): Table {
  const [level, tests] = [percentText(confidence), countContrastTests(rows)];
  const adjusted =
    adjustment === "none" ? "not adjusted" : `${capitalised(adjustment)}-adjusted over ${counted(tests, "test")}`;
  return noted(
    [[...headings, "Group", "n", "Detects", ...COLUMNS, "Verdict", "Note"], ...rows.map(rowOf)],
    `In every row, the ratio is of lognormal geometric means, to ${reference}, with ${level}% limits. The verdict is Peto-Peto's, ${adjusted}. The UTL is the lognormal ${percentText(BACKGROUND_COVERAGE)}/${level} limit.`,
  );
}
