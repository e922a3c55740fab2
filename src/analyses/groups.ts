import type { Argument, Table } from "../cells/cell";
import { readColumn } from "../cells/column";
import { BLANK_KEY, MAY_BE_BLANK, readGroups } from "../cells/groups";
import { readBands } from "../cells/limits";
import { readChoice, readFamilyOrAuto } from "../cells/options";
import { gather } from "../cells/read-sample";
import { type Row, TEST_HEADER, testRow, withFirstNote } from "../cells/tables";
import { capitalised, roundedText, sentences } from "../cells/wording";
import { type Fit, fit } from "../core/estimation/fit";
import type { Family } from "../core/families/family";
import { ADJUSTMENTS, type Adjustment, adjustPValues } from "../core/inference/multiplicity";
import type { TestOutcome } from "../core/inference/test-result";
import { likelihoodRatio } from "../core/inference/two-sample";
import { rankTest } from "../core/nonparametric/rank-tests";
import { Refusal, attempt, badInput, noEstimate } from "../core/refusal";
import { type Sample, pool } from "../core/sample/sample";
import { asymptoticCaution, bandsCaution, fewMeasuredCaution } from "./cautions";
import { chooseFamily, describeModel } from "./model";
import { PETO_VARIANT, rankDirection, requireAnyTest } from "./tests";

export const MAX_GROUPS = 50;

interface Member {
  name: string;
  sample: Sample;
  fitted: Fit | Refusal;
}

function likelihoodRatioOf(members: readonly Member[], family: Family): TestOutcome {
  return attempt(() => {
    const fits = members.map(({ name, fitted }) => {
      if (fitted instanceof Refusal) throw noEstimate(`Group ${name}: ${fitted.message}`);
      return fitted;
    });
    return likelihoodRatio(fits, fit(pool(members.map(({ sample }) => sample)), family));
  });
}

function petoOf(members: readonly Member[]): TestOutcome {
  return attempt(() =>
    rankTest(
      members.map(({ sample }) => sample),
      "peto",
    ),
  );
}

function adjustedRows(
  labels: readonly string[],
  outcomes: readonly TestOutcome[],
  adjustment: Adjustment,
  remark: (i: number) => string,
): Row[] {
  const computed = outcomes.flatMap((outcome) => (outcome instanceof Refusal ? [] : [outcome.p]));
  const adjusted = adjustPValues(computed, adjustment);
  let next = 0;
  return outcomes.map((outcome, i) => {
    if (outcome instanceof Refusal) return testRow(labels[i], outcome);
    const how = `${capitalised(adjustment)}-adjusted over ${computed.length} pairs; unadjusted p = ${roundedText(outcome.p, 3)}.`;
    const note = sentences(remark(i), adjustment === "none" || computed.length === 1 ? "Not adjusted." : how);
    return testRow(labels[i], { ...outcome, p: adjusted[next++] }, note);
  });
}

export function compareGroups(...[values, groups, limits, distribution, adjust]: Argument[]): Table {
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
  const labels = pairs.map(([first, second]) => `${first.name} vs ${second.name}`);
  const overall = [likelihoodRatioOf(members, chosen.family), petoOf(members)];
  const pairwise = pairs.map((pair) => likelihoodRatioOf(pair, chosen.family));
  requireAnyTest([...overall, ...pairwise]);

  const direction = (i: number): string =>
    rankDirection(
      pairs[i].map(({ sample }) => sample),
      "peto",
      pairs[i].map(({ name }) => `Group ${name}`),
    );
  const empty = listed.filter(({ read }) => read.sample.size === 0).map(({ name }) => name);
  const sparse = members.filter(({ sample }) => fewMeasuredCaution(sample).length > 0).map(({ name }) => name);
  return withFirstNote(
    [
      TEST_HEADER,
      testRow("All groups", overall[0]),
      testRow("All groups, Peto-Peto", overall[1], PETO_VARIANT),
      ...adjustedRows(labels, pairwise, adjustment, () => "Likelihood ratio."),
      ...adjustedRows(
        labels.map((label) => `${label}, Peto-Peto`),
        pairs.map(petoOf),
        adjustment,
        direction,
      ),
    ],
    describeModel(chosen, `likelihood-ratio test of ${members.length} groups; asymptotic p-values`, [
      ...whole.notes,
      empty.length > 0 ? `Left out the groups with no result: ${listOf(empty)}.` : "",
    ]),
    [
      ...(sparse.length > 0 ? [`fewer than three values are measured in ${listOf(sparse)}.`] : []),
      ...(members.some(({ name }) => name === BLANK_KEY) ? [`results with no group form the group ${BLANK_KEY}.`] : []),
      ...(filled.some(({ mayBeBlank }) => mayBeBlank) ? [MAY_BE_BLANK] : []),
      ...bandsCaution(whole.sample, "a rank test"),
      ...asymptoticCaution(
        members.map(({ sample }) => sample),
        "Prefer the Peto-Peto rows, or CENS.COMPARE with resamples.",
      ),
    ],
  );
}

function listOf(names: readonly string[]): string {
  return names.length > 6 ? `${names.slice(0, 6).join(", ")} and ${names.length - 6} more` : names.join(", ");
}
