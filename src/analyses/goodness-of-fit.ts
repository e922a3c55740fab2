// CENS.GOF: whether a distribution fits.
import type { Argument, Table } from "../cells/cell";
import { readResampling } from "../cells/options";
import { TEST_HEADER, testRow } from "../cells/tables";
import { FIT_TESTS, goodnessOfFit } from "../core/inference/goodness-of-fit";
import { caution, cautionsAmong } from "./cautions";
import { fewMeasuredCaution } from "./cautions/checks";
import { type Formula, noted } from "./formula";
import { type TestsFinding, byName, describePValues } from "./hypothesis";
import { describeModel, modelFrom, modelUsed } from "./model";

export type GoodnessOfFitFinding = TestsFinding<(typeof FIT_TESTS)[number]>;

/** Above this share of repeated values, the steps of rounded data show up as lack of fit. */
const TIES_THAT_MISLEAD = 0.25;

function find(...[values, limits, counts, distribution, resamples, seed]: Argument[]): GoodnessOfFitFinding {
  const resampling = readResampling(resamples, seed);
  const model = modelFrom(values, limits, counts, distribution);
  const { sample } = model.fit;
  const ties = sample.values.filter((value, i) => value === sample.values[i - 1]).length;
  return {
    model: modelUsed(model),
    tests: byName(FIT_TESTS, goodnessOfFit(model.fit, resampling)),
    resampling,
    regular: sample.limits !== undefined,
    notes: model.read.notes,
    cautions: cautionsAmong(
      ...fewMeasuredCaution(sample),
      ties > TIES_THAT_MISLEAD * sample.values.length && caution("tiedValues"),
      model.auto && caution("chosenOnSameData"),
    ),
  };
}

function view({ model, tests, resampling, regular, notes, cautions }: GoodnessOfFitFinding): Table {
  const compared = regular
    ? "the results above the top limit"
    : "the nonparametric distribution above the typical limit";
  return noted(
    [TEST_HEADER, ...FIT_TESTS.map((name) => testRow(name, tests[name]))],
    describeModel(model, `compared with ${compared}; ${describePValues(resampling)}`, notes),
    cautions,
  );
}

export const GOODNESS_OF_FIT: Formula<GoodnessOfFitFinding> = { find, view, heavy: true };
