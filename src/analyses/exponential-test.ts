// CENS.EXPTEST: whether the Weibull shape is 1.
import type { Argument, Table } from "../cells/cell";
import { readInformation, readOptionalResampling } from "../cells/options";
import { TEST_HEADER, testRow } from "../cells/tables";
import { weibull } from "../core/families";
import { EXPONENTIAL_TESTS, exponentialTests } from "../core/inference/exponential-test";
import { caution, cautionsAmong } from "./cautions";
import { fewMeasuredCaution, isTooSmallForAsymptotics } from "./cautions/checks";
import { type Formula, noted } from "./formula";
import {
  type LikelihoodTestsFinding,
  byName,
  describeLikelihoodTests,
  requireAnyTest,
  scoreRemark,
} from "./hypothesis";
import { chooseFamily, describeModel, modelUsed, sampleFrom } from "./model";

export type ExponentialTestFinding = LikelihoodTestsFinding<(typeof EXPONENTIAL_TESTS)[number]>;

function find(...[values, limits, counts, information, resamples, seed]: Argument[]): ExponentialTestFinding {
  const kind = readInformation(information);
  const resampling = readOptionalResampling(resamples, seed);
  const read = sampleFrom(values, limits, counts);
  const model = modelUsed(chooseFamily(weibull, [read]));
  const outcomes = exponentialTests(read.sample, kind, resampling);
  requireAnyTest(outcomes);
  return {
    model,
    tests: byName(EXPONENTIAL_TESTS, outcomes),
    information: kind,
    resampling,
    regular: read.sample.limits !== undefined,
    notes: read.notes,
    cautions: cautionsAmong(
      ...fewMeasuredCaution(read.sample),
      !resampling && isTooSmallForAsymptotics([read.sample]) && caution("simulatePValues"),
    ),
  };
}

function view(found: ExponentialTestFinding): Table {
  const rows = EXPONENTIAL_TESTS.map((name) =>
    testRow(name, found.tests[name], name === "Score" ? scoreRemark(found) : ""),
  );
  const method = `tests of shape = 1, which is the exponential; ${describeLikelihoodTests(found)}`;
  return noted([TEST_HEADER, ...rows], describeModel(found.model, method, found.notes), found.cautions);
}

export const EXPONENTIAL_TEST: Formula<ExponentialTestFinding> = { find, view, heavy: (args) => !!args[4] };
