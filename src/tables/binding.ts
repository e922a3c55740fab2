// Ties each column of flags, limits or units to its results.
import type { Draft } from "./draft";
import type { Evidence } from "./evidence";
import { bestMarking, nearest } from "./find-flags";
import { unitInHeading } from "./heading-units";
import { isPlain, strengthOf } from "./marks";
import { undivided } from "./partition";
import { stemOf } from "./recognise";
import { wordsOf } from "./vocabulary";

/** Of a marking's strength, from 0 to 1: how much better another result must be explained than the neighbour. */
const NEIGHBOURS_LEAD = 0.2;

/** The result whose name is in the heading, and the longest such. */
export function namedResult(draft: Draft, column: Evidence, results: readonly Evidence[]): Evidence | undefined {
  const stem = stemOf(draft.format, column.heading);
  const paired = stem === undefined ? undefined : results.find(({ heading }) => stemOf(draft.format, heading) === stem);
  const words = ({ heading }: Evidence): string => ` ${wordsOf(unitInHeading(heading).name)} `;
  const named = results.filter((result) => words(result).trim() !== "" && words(column).includes(words(result)));
  const isUnique = (result: Evidence): boolean =>
    named.every((other) => other === result || words(other) !== words(result));
  return paired ?? named.filter(isUnique).sort((x, y) => words(y).length - words(x).length)[0];
}

/** Adds the numbers that are no results but have a flag of their own, as a depth may, where another flag is left. */
export function withFlaggedOthers(draft: Draft, results: readonly Evidence[]): Evidence[] {
  const flags = draft.having("flag");
  const others = draft.having(undefined, "ignore").filter(({ numeric, named }) => numeric && named !== "identifier");
  const flagged = flags.flatMap((flag) =>
    namedResult(draft, flag, results) ? [] : (namedResult(draft, flag, others) ?? []),
  );
  return draft.columns.filter(
    (column) => results.includes(column) || (flagged.length < flags.length && flagged.includes(column)),
  );
}

function neighbourOf(column: Evidence, results: readonly Evidence[], leads: boolean): Evidence {
  const next =
    leads || /prefix|sign|operator/i.test(column.heading)
      ? results.find(({ index }) => index > column.index)
      : undefined;
  return next ?? results.findLast(({ index }) => index < column.index) ?? results[0];
}

/**
 * A flag belongs to the result that its heading names, or else to its neighbour, unless it explains another far better.
 * `results` includes the copies and the columns that are not used, so that their flags pass to no other. A certificate's
 * column holds many analytes, so there `byData` is false.
 */
export function bindFlags(
  draft: Draft,
  results: readonly Evidence[],
  copies: ReadonlyMap<Evidence, Evidence>,
  byData = true,
): void {
  const flags = draft.having("flag");
  if (results.length < 2) return;
  const whole = undivided(draft.height);
  const named = new Map(flags.map((flag) => [flag, namedResult(draft, flag, results)]));
  const original = (result: Evidence): Evidence => copies.get(result) ?? result;
  const free = results.filter((result) => byData && !copies.has(result) && ![...named.values()].includes(result));
  const unnamed = flags.filter((flag) => !named.get(flag));
  const neighbour = (flag: Evidence): Evidence =>
    original(neighbourOf(flag, results, flags[0].index < results[0].index));
  // Where each flag has a neighbour of its own, that order is no accident, and a row or two cannot overrule it.
  const isRegular = unnamed.length > 1 && new Set(unnamed.map(neighbour)).size === unnamed.length;
  const pairs = unnamed.flatMap((flag) =>
    [...new Set([neighbour(flag), ...nearest(flag, free)])].map((result) => {
      const marking = bestMarking(flag, result, whole);
      // Results that rise and fall together look alike under each other's flags, but only one has them all at its floor.
      const atFloor = marking.low > 0.95 && (marking.tied > 0.99 || marking.count === 1);
      const strength = strengthOf(marking) + 0.4 * Number(atFloor);
      const isNeighbour = result === neighbour(flag);
      return {
        flag,
        result,
        marking,
        score: isNeighbour
          ? strength + NEIGHBOURS_LEAD
          : strength >= 0.45 && !(isRegular && !draft.isBlind && marking.count < 3)
            ? strength
            : -1,
      };
    }),
  );
  // The plainest pairs go first, and leave the fewer results to the others.
  const owners = new Map<Evidence, Evidence[]>();
  const taken = new Set<Evidence>();
  for (const { flag, result, score } of pairs.sort((x, y) => y.score - x.score)) {
    if (score < 0 || owners.has(flag) || taken.has(result)) continue;
    owners.set(flag, [result]);
    taken.add(result);
  }
  // One flag for a whole row belongs to each result that it explains.
  for (const { flag, result, marking } of flags.length === 1 ? pairs : [])
    if (isPlain(marking) && strengthOf(marking) >= 0.9) owners.get(flag)?.push(result);
  for (const flag of flags) {
    const owner = named.get(flag);
    const stem = stemOf(draft.format, flag.heading);
    const ofStem = results.filter(({ heading }) => stem !== undefined && stemOf(draft.format, heading) === stem);
    const own = owner ? [owner, ...ofStem].map(original) : (owners.get(flag) ?? [neighbour(flag)]);
    const isSpare = byData && flag.binary && !owner && (!owners.has(flag) || !free.includes(own[0]));
    if (isSpare && (flag.named !== "flag" || draft.format?.stem))
      draft.give(flag, "ignore", "belongs to no column of results");
    else
      draft.judgement.serves[flag.index] = results
        .filter((result) => own.includes(original(result)))
        .map(({ index }) => index);
  }
}

/** A limit, unit or standard belongs to the result that its heading names, or to its neighbour. A lone one serves all. */
export function bindLimits(draft: Draft, results: readonly Evidence[], copies: ReadonlyMap<Evidence, Evidence>): void {
  for (const role of ["lod", "loq", "unit", "limitUnit", "standard"] as const) {
    const siblings = draft.having(role);
    for (const column of results.length > 1 ? siblings : []) {
      const neighbour =
        siblings.length > 1 ? neighbourOf(column, results, siblings[0].index < results[0].index) : undefined;
      const owner = namedResult(draft, column, results) ?? neighbour;
      // A copy is in other units, and so has limits of its own.
      if (owner && !(copies.has(owner) && siblings.length === 1)) draft.judgement.serves[column.index] = [owner.index];
    }
  }
}
