// CENS.UCL with its seventh argument: the rows that ProUCL's users must show.
import type { Argument, Table } from "../../cells/cell";
import { readChoice } from "../../cells/options";
import type { ReadSample } from "../../cells/read-sample";
import { failedResamples } from "../../cells/tables";
import { percentText, sentences } from "../../cells/wording";
import { type Ucl, bootstrapUcls, kaplanMeierUcls } from "../../core/inference/upper-confidence";
import { type Declined, attempt, badInput, given, orDeclined } from "../../core/refusal";
import { adjustedLevel, bootstrapTUcl, gammaUcl, hUcl, restrictedCurve } from "../../core/regulatory/proucl";
import { termCount } from "../../core/sample/sample";
import { isAffordable } from "../../core/sample/workload";
import { type Caution, caution, cautionsAmong, warningsOf } from "../cautions";
import { plausibilityCautions, readingCautions } from "../cautions/plausibility";
import { type Formula, noted } from "../formula";
import { BANDS_NOTE, kaplanMeierCautions } from "../kaplan-meier";
import { sampleFrom } from "../model";
import { TOO_LARGE_TO_RESAMPLE } from "../ros";
import { UCL, type UclFinding, uclRow } from "../ucl";

type CheckedUcl = Ucl & { cautions: Caution[]; failed?: number };

export interface ProUclRows {
  censored: boolean;
  /** By the row's label. */
  rows: Record<string, CheckedUcl | Declined>;
  cautions: Caution[];
}

const SMALLEST_SURE_SAMPLE = 20;

/** A limit above the largest result, and above this many times the mean, is in doubt. */
const FAR_ABOVE_MEAN = 10;

function proUclRows(read: ReadSample, { confidence, resampling }: UclFinding): ProUclRows {
  const { sample } = read;
  const { t, chebyshev } = kaplanMeierUcls(sample, confidence, restrictedCurve);
  const { mean } = t;
  const row = (work: () => { limit: number; failed?: number }): CheckedUcl | Declined =>
    orDeclined(
      attempt(() => {
        const { limit, failed } = work();
        const farAbove = mean > 0 && limit > Math.max(FAR_ABOVE_MEAN * mean, sample.values[sample.values.length - 1]);
        const own = cautionsAmong(limit < mean && caution("uclBelowMean"), farAbove && caution("uclFarAbove"));
        return { mean, limit, failed, cautions: own };
      }),
    );
  const resampled = (work: () => { limit: number; failed: number }): CheckedUcl | Declined =>
    row(() => {
      if (!isAffordable(resampling.resamples, termCount(sample))) throw badInput(TOO_LARGE_TO_RESAMPLE);
      return work();
    });
  return {
    censored: sample.intervals.length > 0,
    rows: {
      t: row(() => t),
      Chebyshev: row(() => chebyshev),
      H: row(() => ({ limit: hUcl(sample, confidence) })),
      "Gamma approximate": row(() => ({ limit: gammaUcl(sample, 1 - confidence) })),
      "Gamma adjusted": row(() => ({ limit: gammaUcl(sample, adjustedLevel(sample.size, confidence)) })),
      "Bootstrap-t": resampled(() => bootstrapTUcl(sample, confidence, resampling)),
      BCa: resampled(() => {
        const { bca, failed } = bootstrapUcls(sample, confidence, resampling, restrictedCurve);
        return { limit: bca.limit, failed };
      }),
    },
    cautions: [
      ...readingCautions(read),
      ...kaplanMeierCautions(sample, restrictedCurve(sample)),
      ...plausibilityCautions(sample, { mean }, "the Kaplan-Meier mean"),
      ...cautionsAmong(
        sample.size < SMALLEST_SURE_SAMPLE && caution("uclFromFewResults", { sureFrom: SMALLEST_SURE_SAMPLE }),
      ),
    ],
  };
}

function find(...args: Argument[]): UclFinding & { proucl?: ProUclRows } {
  const methods = readChoice(args[6], "methods", ["standard", "proucl"]);
  const found = UCL.find(...args.slice(0, 6));
  return methods === "proucl" ? { ...found, proucl: proUclRows(sampleFrom(args[0], args[1], args[2]), found) } : found;
}

function proUclTable(
  { confidence, resampling, notes, hasBands }: UclFinding,
  { censored, rows, cautions }: ProUclRows,
): Table {
  const remarks: Record<string, string> = {
    H: "Land's limit, for lognormal results. H is exact, where ProUCL interpolates a table.",
    "Gamma approximate": `For gamma results; the shape is ${censored ? "that of the Kaplan-Meier mean and SD" : "corrected for bias"}.`,
    "Gamma adjusted": "The same, at Grice and Bain's level for small samples.",
  };
  const drawn = `${resampling.resamples} resamples, seed ${resampling.seed}.`;
  return noted(
    [
      ["Method", "Mean", "UCL", "Note"],
      ...Object.entries(rows).map(([label, found]) => {
        const failed = given(found)?.failed;
        const note =
          failed === undefined ? remarks[label] : sentences(drawn, failedResamples(failed, resampling.resamples));
        return uclRow(label, found, sentences(note, ...warningsOf(given(found)?.cautions ?? [])));
      }),
    ],
    sentences(
      `One-sided ${percentText(confidence)}% upper confidence limits of the mean, by ProUCL's methods${censored ? " and restricted Kaplan-Meier" : ""}. None is suggested.`,
      hasBands && BANDS_NOTE,
      ...notes,
    ),
    cautions,
  );
}

export const UCL_WITH_METHODS: Formula<ReturnType<typeof find>> = {
  ...UCL,
  find,
  view: (found) => (found.proucl ? proUclTable(found, found.proucl) : UCL.view(found)),
};
