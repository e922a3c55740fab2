// CENS.COMPARE: whether two samples differ.
import type { Argument, Table } from "../cells/cell";
import { readFamilyOrAuto, readInformation, readOptionalResampling, requireAvailable } from "../cells/options";
import { TEST_HEADER, testRow } from "../cells/tables";
import { sentences } from "../cells/wording";
import { TWO_SAMPLE_TESTS, twoSampleTests } from "../core/inference/two-sample";
import { badInput, isDeclined } from "../core/refusal";
import { type Caution, about, caution, cautionsAmong } from "./cautions";
import { fewMeasuredCaution, isTooSmallForAsymptotics } from "./cautions/checks";
import { comparingCautions, readingCautions } from "./cautions/plausibility";
import { type Formula, noted } from "./formula";
import {
  type LikelihoodTestsFinding,
  PETO_VARIANT,
  byName,
  describeDirection,
  describeLikelihoodTests,
  higherOf,
  requireAnyTest,
  scoreRemark,
} from "./hypothesis";
import { chooseFamily, describeModel, modelUsed, sampleFrom } from "./model";

type TestName = (typeof TWO_SAMPLE_TESTS)[number];

export interface ComparisonFinding extends LikelihoodTestsFinding<TestName> {
  /** Which sample each rank test puts higher. */
  higher: Record<"peto" | "gehan", 0 | 1 | undefined>;
  /** The cautions that concern only the first sample, and only the second. */
  sampleCautions: Caution[][];
}

function find(
  ...[values1, values2, limits, counts1, counts2, distribution, information, resamples, seed]: Argument[]
): ComparisonFinding {
  const choice = readFamilyOrAuto(distribution);
  const kind = readInformation(information);
  const resampling = readOptionalResampling(resamples, seed);
  const reads = [sampleFrom(values1, limits, counts1, "1"), sampleFrom(values2, limits, counts2, "2")] as const;
  if (reads[0].unit && reads[1].unit && reads[0].unit !== reads[1].unit)
    throw badInput(`values1 has the unit ${reads[0].unit} and values2 has ${reads[1].unit}. Convert both to one unit.`);
  const chosen = chooseFamily(choice, reads);
  requireAvailable(kind, chosen.family);
  const samples = [reads[0].sample, reads[1].sample] as const;
  const outcomes = twoSampleTests(samples, chosen.family, kind, resampling);
  requireAnyTest(outcomes);
  const tests = byName(TWO_SAMPLE_TESTS, outcomes);
  return {
    model: modelUsed(chosen),
    tests,
    higher: {
      peto: isDeclined(tests["Peto-Peto"]) ? undefined : higherOf(samples, "peto"),
      gehan: isDeclined(tests.Gehan) ? undefined : higherOf(samples, "gehan"),
    },
    information: kind,
    resampling,
    regular: samples.every((sample) => sample.limits),
    notes: reads.flatMap(({ notes }, i) => notes.map((text) => `values${i + 1}: ${text}`)),
    sampleCautions: reads.map((read) => [...readingCautions(read), ...fewMeasuredCaution(read.sample)]),
    cautions: cautionsAmong(
      ...comparingCautions(samples, chosen.family),
      !resampling && isTooSmallForAsymptotics(samples) && caution("simulatePValues"),
    ),
  };
}

/** Every caution, with those about one sample under its name. */
export function comparisonCautions(
  { sampleCautions, cautions }: ComparisonFinding,
  names: readonly string[],
): Caution[] {
  return [...sampleCautions.flatMap((own, i) => about(names[i], own)), ...cautions];
}

function view(found: ComparisonFinding): Table {
  const direction = (higher: 0 | 1 | undefined, test: TestName): string =>
    describeDirection(
      higher === undefined ? undefined : `The ${["first", "second"][higher]} sample`,
      found.tests[test],
    );
  const remarks: Partial<Record<TestName, string>> = {
    Score: scoreRemark(found),
    "Means, Wald": "A z statistic, first minus second.",
    "Means, midpoint":
      "A z statistic after replacing censored results by midpoints, which is biased; for comparison only.",
    "Peto-Peto": sentences(PETO_VARIANT, direction(found.higher.peto, "Peto-Peto")),
    Gehan: sentences("Weights by the number at risk.", direction(found.higher.gehan, "Gehan")),
  };
  return noted(
    [TEST_HEADER, ...TWO_SAMPLE_TESTS.map((name) => testRow(name, found.tests[name], remarks[name]))],
    describeModel(found.model, describeLikelihoodTests(found), found.notes),
    comparisonCautions(found, ["values1", "values2"]),
  );
}

export const COMPARE: Formula<ComparisonFinding> = { find, view, heavy: (args) => !!args[7] };
