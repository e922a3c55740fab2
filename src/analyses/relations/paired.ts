// CENS.PAIRED
import type { Argument, Table } from "../../cells/cell";
import { readPairs } from "../../cells/relations/rows";
import { TEST_HEADER } from "../../cells/tables";
import { counted, sentences } from "../../cells/wording";
import { badInput, noEstimate } from "../../core/refusal";
import { type PairedTests, pairedTests } from "../../core/relations/paired";
import { caution, cautionsAmong } from "../cautions";
import { type Formula, noted } from "../formula";
import { type PairsFinding, describePairs } from "./pairs";

export type PairedFinding = PairsFinding & PairedTests;

export const FEWEST_SURE_PAIRS = 10;

function find(...[values1, values2, limits]: Argument[]): PairedFinding {
  const pairs = readPairs(values1, values2, limits, limits);
  const [one, other] = pairs.reads.map(({ unit }) => unit);
  if (one && other && one !== other)
    throw badInput(`values1 is in ${one} and values2 in ${other}. Convert both to one unit.`);
  const tests = pairedTests(pairs.first, pairs.second);
  if (!tests) {
    throw noEstimate(
      "In no pair is one result certainly above the other, so there is nothing to test. Measured values are needed.",
    );
  }
  const ordered = tests.higher + tests.lower;
  const cautions = cautionsAmong(ordered < FEWEST_SURE_PAIRS && caution("fewOrderedPairs", { pairs: ordered }));
  return { ...describePairs(pairs), ...tests, cautions };
}

function view({ prenticeWilcoxon, higher, lower, tied, signP, fongP, size, notes, cautions }: PairedFinding): Table {
  return noted(
    [
      [...TEST_HEADER],
      ["Prentice-Wilcoxon", prenticeWilcoxon.statistic, "", prenticeWilcoxon.p, "The statistic is z."],
      [
        "Sign",
        higher,
        "",
        signP,
        `Exact. The first is higher in ${higher} and lower in ${lower}; ${tied} tied or of uncertain order are left out.`,
      ],
      [
        "Sign, Fong",
        higher,
        "",
        fongP,
        "Counts tied pairs as evidence of no difference, so it is cautious where many are nondetects.",
      ],
    ],
    sentences(`Two-sided tests of first minus second, in ${counted(size, "pair")}.`, ...notes),
    cautions,
  );
}

export const PAIRED: Formula<PairedFinding> = { find, view };
