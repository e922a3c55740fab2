// CENS.GROUPS: whether several groups differ, all together and pair by pair.
import type { Argument, Table } from "../cells/cell";
import { readColumn } from "../cells/column";
import { BLANK_KEY, readGroups } from "../cells/groups";
import { readBands } from "../cells/limits";
import { readChoice, readFamilyOrAuto } from "../cells/options";
import { gather } from "../cells/read-sample";
import { type Row, TEST_HEADER, testRow } from "../cells/tables";
import { capitalised, roundedText, sentences, shortList } from "../cells/wording";
import { type Fit, fit } from "../core/estimation/fit";
import type { Family } from "../core/families/family";
import { ADJUSTMENTS, type Adjustment, adjustPValues } from "../core/inference/multiplicity";
import type { TestOutcome, TestResult } from "../core/inference/test-result";
import { likelihoodRatio } from "../core/inference/two-sample";
import { rankTest } from "../core/nonparametric/rank-tests";
import { type Declined, Refusal, attempt, badInput, given, isDeclined, noEstimate, orDeclined } from "../core/refusal";
import { type Sample, pool } from "../core/sample/sample";
import { caution, cautionsAmong } from "./cautions";
import { fewMeasuredCaution, isTooSmallForAsymptotics } from "./cautions/checks";
import { comparingCautions } from "./cautions/plausibility";
import { type Formula, noted } from "./formula";
import { PETO_VARIANT, type Tested, describeDirection, higherOf, requireAnyTest } from "./hypothesis";
import { type ModelFinding, chooseFamily, describeModel, modelUsed } from "./model";

export const MAX_GROUPS = 50;

export type Adjusted = (TestResult & { unadjustedP: number }) | Declined;

export interface PairOfGroups {
  names: string[];
  likelihoodRatio: Adjusted;
  peto: Adjusted;
  /** Which of the two has the higher ranks. */
  higher: 0 | 1 | undefined;
}

export interface GroupsFinding extends ModelFinding {
  names: string[];
  adjustment: Adjustment;
  likelihoodRatio: Tested;
  peto: Tested;
  pairs: PairOfGroups[];
}

interface Member {
  name: string;
  sample: Sample;
  fitted: Fit | Refusal;
}

function samplesOf(members: readonly Member[]): Sample[] {
  return members.map(({ sample }) => sample);
}

function likelihoodRatioOf(members: readonly Member[], family: Family): TestOutcome {
  return attempt(() => {
    const fits = members.map(({ name, fitted }) => {
      if (fitted instanceof Refusal) throw noEstimate(`Group ${name}: ${fitted.message}`);
      return fitted;
    });
    return likelihoodRatio(fits, fit(pool(samplesOf(members)), family));
  });
}

function petoOf(members: readonly Member[]): TestOutcome {
  return attempt(() => rankTest(samplesOf(members), "peto"));
}

function adjusted(outcomes: readonly TestOutcome[], adjustment: Adjustment): Adjusted[] {
  const computed = outcomes.flatMap((outcome) => given(outcome)?.p ?? []);
  const pValues = adjustPValues(computed, adjustment);
  let next = 0;
  return outcomes.map((outcome) =>
    orDeclined(outcome instanceof Refusal ? outcome : { ...outcome, p: pValues[next++], unadjustedP: outcome.p }),
  );
}

function find(...[values, groups, limits, distribution, adjust]: Argument[]): GroupsFinding {
  const choice = readFamilyOrAuto(distribution);
  const adjustment = readChoice(adjust, "adjust", ADJUSTMENTS);
  const column = readColumn(values, readBands(limits, undefined).limits);
  // Reading all rows together refuses mixed units, and notes what is left out.
  const whole = gather(column);
  const listed = readGroups(groups, column).groups.map(({ keys, rows, mayBeBlank }) => ({
    name: keys.join(" / "),
    mayBeBlank,
    read: gather(column, rows),
  }));
  const filled = listed.filter(({ read }) => read.sample.size > 0);
  if (filled.length < 2 || filled.length > MAX_GROUPS) {
    throw badInput(
      `groups has ${filled.length} groups with results, and the test takes from 2 to a limit of ${MAX_GROUPS}. Check the groups range.`,
    );
  }
  const chosen = chooseFamily(
    choice,
    filled.map(({ read }) => read),
  );
  const members = filled.map(({ name, read: { sample } }) => ({
    name,
    sample,
    fitted: attempt(() => fit(sample, chosen.family)),
  }));
  const pairs = members.flatMap((first, i) => members.slice(i + 1).map((second) => [first, second]));
  const overall = [likelihoodRatioOf(members, chosen.family), petoOf(members)];
  const pairwise = pairs.map((pair) => likelihoodRatioOf(pair, chosen.family));
  requireAnyTest([...overall, ...pairwise]);

  const [byLikelihood, byRanks] = [pairwise, pairs.map(petoOf)].map((outcomes) => adjusted(outcomes, adjustment));
  const empty = listed.filter(({ read }) => read.sample.size === 0).map(({ name }) => name);
  const sparse = members.filter(({ sample }) => fewMeasuredCaution(sample).length > 0).map(({ name }) => name);
  return {
    model: modelUsed(chosen),
    names: members.map(({ name }) => name),
    adjustment,
    likelihoodRatio: orDeclined(overall[0]),
    peto: orDeclined(overall[1]),
    pairs: pairs.map((pair, i) => ({
      names: pair.map(({ name }) => name),
      likelihoodRatio: byLikelihood[i],
      peto: byRanks[i],
      higher: isDeclined(byRanks[i]) ? undefined : higherOf(samplesOf(pair), "peto"),
    })),
    notes: [...whole.notes, ...(empty.length > 0 ? [`Left out the groups with no result: ${shortList(empty)}.`] : [])],
    cautions: cautionsAmong(
      sparse.length > 0 && caution("sparseGroups", { names: sparse }),
      members.some(({ name }) => name === BLANK_KEY) && caution("blankGroup"),
      filled.some(({ mayBeBlank }) => mayBeBlank) && caution("groupMayBeBlank"),
      ...comparingCautions(samplesOf(members), chosen.family),
      isTooSmallForAsymptotics(samplesOf(members)) && caution("preferRankTest"),
    ),
  };
}

function pairRows(
  { pairs, adjustment }: GroupsFinding,
  test: "likelihoodRatio" | "peto",
  suffix: string,
  remark: (pair: PairOfGroups) => string,
): Row[] {
  const computed = pairs.filter((pair) => !isDeclined(pair[test])).length;
  return pairs.map((pair) => {
    const [label, outcome] = [pair.names.join(" vs ") + suffix, pair[test]];
    if (isDeclined(outcome)) return testRow(label, outcome);
    const how = `${capitalised(adjustment)}-adjusted over ${computed} pairs; unadjusted p = ${roundedText(outcome.unadjustedP, 3)}.`;
    return testRow(
      label,
      outcome,
      sentences(remark(pair), adjustment === "none" || computed === 1 ? "Not adjusted." : how),
    );
  });
}

function view(found: GroupsFinding): Table {
  const direction = ({ names, higher, peto }: PairOfGroups): string =>
    describeDirection(higher === undefined ? undefined : `Group ${names[higher]}`, peto);
  return noted(
    [
      TEST_HEADER,
      testRow("All groups", found.likelihoodRatio),
      testRow("All groups, Peto-Peto", found.peto, PETO_VARIANT),
      ...pairRows(found, "likelihoodRatio", "", () => "Likelihood ratio."),
      ...pairRows(found, "peto", ", Peto-Peto", direction),
    ],
    describeModel(
      found.model,
      `likelihood-ratio test of ${found.names.length} groups; asymptotic p-values`,
      found.notes,
    ),
    found.cautions,
  );
}

export const GROUPS: Formula<GroupsFinding> = { find, view, heavy: true };
