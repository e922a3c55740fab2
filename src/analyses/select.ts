// CENS.SELECT: every family fitted to one sample, best first.
import type { Argument, Table } from "../cells/cell";
import { type Row, TOO_LARGE, numberCell } from "../cells/tables";
import { sentences } from "../cells/wording";
import { type Fit, aic, bic } from "../core/estimation/fit";
import { FAMILIES } from "../core/families";
import { valueOf } from "../core/families/family";
import { type Declined, Refusal, attempt } from "../core/refusal";
import { type Caution, cautionSentences } from "./cautions";
import { fewMeasuredCaution } from "./cautions/checks";
import { readingCautions, sideMeanCautions } from "./cautions/plausibility";
import { type Finding, type Formula, noted } from "./formula";
import { fitModel, sampleFrom } from "./model";

export interface RankedFit {
  distribution: string;
  title: string;
  positive: boolean;
  logLikelihood: number;
  aic: number;
  bic: number;
  weight: number;
  mean: number;
  cautions: Caution[];
}

export interface SelectionFinding extends Finding {
  /** Lowest AIC first. */
  fits: RankedFit[];
  unfitted: (Declined & { distribution: string })[];
}

function find(...[values, limits, counts]: Argument[]): SelectionFinding {
  const read = sampleFrom(values, limits, counts);
  const tried = FAMILIES.map((family) => ({ family, found: attempt(() => fitModel(read, family).fit) }));
  const fits = tried.flatMap(({ found }) => (found instanceof Refusal ? [] : [found]));
  if (fits.length === 0) throw tried[tried.length - 1].found;
  // Saturated fits tie but for rounding, which must not order them.
  fits.sort((x, y) => (Math.abs(aic(x) - aic(y)) < 1e-8 ? 0 : aic(x) - aic(y)));
  const support = (one: Fit): number => Math.exp((aic(fits[0]) - aic(one)) / 2);
  const total = fits.reduce((sum, one) => sum + support(one), 0);
  return {
    fits: fits.map((one) => ({
      distribution: one.family.name,
      title: one.family.title,
      positive: one.family.positive,
      logLikelihood: one.peak.value,
      aic: aic(one),
      bic: bic(one),
      weight: support(one) / total,
      mean: valueOf(one.family.mean, one),
      cautions: sideMeanCautions(read.sample, valueOf(one.family.mean, one), "this model's mean"),
    })),
    unfitted: tried.flatMap(({ family, found }) =>
      found instanceof Refusal ? [{ distribution: family.name, declined: found.message }] : [],
    ),
    notes: read.notes,
    cautions: [...readingCautions(read), ...fewMeasuredCaution(read.sample)],
  };
}

function fitRow(one: RankedFit): Row {
  const note = sentences(
    !Number.isFinite(one.mean) && TOO_LARGE,
    ...cautionSentences(one.cautions),
    !one.positive && "Allows negative values; auto never chooses it.",
  );
  return [one.distribution, one.logLikelihood, one.aic, one.bic, one.weight, numberCell(one.mean), note];
}

function view({ fits, unfitted, notes, cautions }: SelectionFinding): Table {
  return noted(
    [
      ["Distribution", "Log-likelihood", "AIC", "BIC", "Akaike weight", "Mean", "Note"],
      ...fits.map(fitRow),
      ...unfitted.map(({ distribution, declined }) => [distribution, "", "", "", "", "", declined]),
    ],
    sentences("Maximum-likelihood fits, lowest AIC first; a gap under 2 means little.", ...notes),
    cautions,
  );
}

export const SELECT: Formula<SelectionFinding> = { find, view };
