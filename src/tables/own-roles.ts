// The role that a column has by itself: what its heading proposes, where its own cells bear that out.
import { parseDate, parseDigitDate } from "../cells/dates";
import type { Draft } from "./draft";
import { type Evidence, holds, holdsCensoringFlags, holdsCodes, holdsNumbers } from "./evidence";
import { type Role, isCensoredResult, isResult } from "./layout";
import { isUnit } from "./rows";
import { isCheck, sampleKindOf } from "./sample-types";
import { limitOfAbbreviation, namesKeyOnly, wordsOf } from "./vocabulary";

type Verdict = Role | [Role, string] | undefined;

const CLOCK = /^(1899-12-3[01]T|1904-01-01T)?\d\d?[:h]\d\d(:\d\d(\.\d+)?)? ?([ap]\.?m\.?)?$/i;
const DATE = /^\d{4}[-/.]\d\d?[-/.]\d\d?[t ]\d\d?:|^\d\d?([-/.])\d\d?\1(\d\d|\d{4})( \d\d?:|$)/i;
const CONCENTRATION = /^(%|pp[mbt]|\S{1,6} ?\w{0,5}\/ ?(\d* ?[a-zµ]?[lg]|c?m[23²³]?|cc)(?![a-z]).*)$/i;
const RANGE = /^\d[\d.]* ?[-–] ?\d[\d.]*$/;
const CAS_NUMBER = /^(\d{2,7})-(\d\d)-(\d)$/;

/** By its check digit. */
export function isCasNumber(text: string): boolean {
  const [, first, second, check] = CAS_NUMBER.exec(text) ?? [];
  const digits = [...`${first}${second}`].reverse();
  return (
    check !== undefined && digits.reduce((sum, digit, i) => sum + Number(digit) * (i + 1), 0) % 10 === Number(check)
  );
}

function isDate(text: string): boolean {
  return !isCasNumber(text) && (DATE.test(text) || parseDate(text, "day") > 0 || parseDigitDate(Number(text)) > 0);
}

/** Excel's day numbers from 1968 to 2050, in order or recurring, as measurements of that size are not. */
function holdsDayNumbers(column: Evidence): boolean {
  const { numbers, distinct, filled, unit } = column;
  if (unit || filled < 6 || !column.whole || !distinct.every((cell) => Number(cell) > 25_000 && Number(cell) < 55_000))
    return false;
  const rising = numbers.filter((value, row) => value - numbers[row - 1] > 1).length;
  const rounded = distinct.every((cell) => Number(cell) % 10 === 0);
  return !rounded && distinct.length > 2 && (2 * distinct.length <= filled || rising >= 0.9 * (filled - 1));
}

export function holdsYears({ distinct, filled, unit }: Evidence): boolean {
  const recur = distinct.length > 1 && 3 * distinct.length <= filled;
  return recur && !unit && distinct.every((cell) => /^(19[5-9]|20[0-4])\d$/.test(String(cell)));
}

/** An analyte that was never detected is a column of ND, which a flag column also is. Only its heading can tell. */
function isNeverDetected(column: Evidence, { columns }: Draft, hasLimitRows: boolean): boolean {
  if (column.named === "flag" || !column.numeric) return false;
  if (hasLimitRows) return true;
  if (!column.distinct.every(isCensoredResult)) return false;
  if (columns.some(({ named }) => named === "result")) return column.filled === column.cells.length;
  const words = ` ${wordsOf(column.heading)} `;
  const namesAnother = columns.some(
    (other) => other !== column && other.numeric && words.includes(` ${wordsOf(other.heading)} `),
  );
  // An analyte would be reported in nearly every row.
  const sparse =
    column.filled < 0.8 * column.cells.length && columns.every((other) => other === column || !other.censored);
  return !(column.named === "provenance" || namesAnother || sparse || /^ (status|info)? $/.test(words));
}

/** Results that are mostly unreadable are still results, unless they look like names and other columns hold the numbers. */
function holdsResults(column: Evidence, { columns }: Draft): boolean {
  if (column.numeric || column.documented || column.distinct.length === 0) return true;
  return (
    holdsNumbers(column) && columns.filter(({ numeric, named }) => numeric && (!named || named === "result")).length < 2
  );
}

function asFlag(column: Evidence): Verdict {
  const words = wordsOf(column.heading);
  if (column.binary || (holdsCodes(column) && (column.documented || /remar|\b(rq|flags?|qual\w*)\b/.test(words))))
    return "flag";
  if (holdsNumbers(column) && (column.numeric || !/\b(flags?|qual\w*)\b/.test(words))) return undefined;
  const isProse =
    holds(column, (text) => text.length > 5) && !column.documented && !/flag|qual|detect|cens/.test(words);
  return isProse || /^remarks?$/.test(words) ? ["ignore", "holds remarks"] : "flag";
}

/** Undefined where the cells speak against the proposal, or where it depends on the other columns. */
function proposedRole(column: Evidence, draft: Draft): Verdict {
  const { named, heading, numeric, binary, censored, distinct, unit } = column;
  const resultNamed = draft.columns.some((other) => other.named === "result");
  switch (named ?? (resultNamed ? limitOfAbbreviation(heading) : undefined)) {
    case "flag":
      return asFlag(column);
    case "lod":
    case "loq":
      if (binary && !numeric) return "flag";
      // "dl-PCB" is an analyte.
      if (!resultNamed && censored && distinct.length > 3 && !distinct.every(isCensoredResult)) return undefined;
      return numeric ? ((named ?? limitOfAbbreviation(heading)) as Role) : ["ignore", "holds no limits"];
    case "standard":
      return censored && !resultNamed ? undefined : numeric ? "standard" : ["ignore", "holds no standards"];
    case "unit":
    case "limitUnit":
    case "limitType":
      return numeric && !column.documented ? undefined : (named as Role);
    case "date":
      // "BOD, 5 day" is an analyte.
      return numeric && (censored || unit || (!column.whole && !distinct.every((cell) => Number(cell) > 1900)))
        ? undefined
        : "date";
    case "sampleType": {
      // Soil and water must stay apart, whatever blanks stand among them.
      const kinds = distinct.map(sampleKindOf);
      const namesMatrices = !column.documented && !kinds.includes("sample") && kinds.filter((kind) => !kind).length > 1;
      return kinds.some(Boolean) && !namesMatrices ? "sampleType" : undefined;
    }
    default:
      return undefined;
  }
}

function ownRole(column: Evidence, draft: Draft, hasLimitRows: boolean): Verdict {
  const { heading, distinct, named } = column;
  if (named === "result" && !column.binary && holdsResults(column, draft)) return undefined;
  if (distinct.length === 0) return ["ignore", "is empty"];
  // British certificates mark accredited tests with a U.
  if (/accred|ukas|mcerts/i.test(heading)) return ["ignore", "tells of accreditation"];
  if (holds(column, (text) => CLOCK.test(text))) return ["ignore", "holds times of day"];
  const isAside = draft.format && !draft.format.wide && named === "provenance";
  if (holdsCensoringFlags(column) && !isNeverDetected(column, draft, hasLimitRows)) {
    const isKey = (named === "site" || named === "analyte" || named === "subdivision") && !distinct.includes("<");
    if (
      !(isKey && (column.documented || namesKeyOnly(heading))) &&
      !(isAside && draft.columns.some((other) => other.named === "flag"))
    )
      return "flag";
  }
  const proposed = proposedRole(column, draft);
  if (proposed || isAside) return proposed;
  if (named === "analyte" || (named === "site" && namesKeyOnly(heading))) return undefined;
  if (holds(column, isDate) || (!named && (holdsDayNumbers(column) || holdsYears(column)))) return "date";
  // "Runoff/Flow" and "wet/dry" are no units.
  const units = distinct
    .slice(0, 50)
    .map(String)
    .filter((text) => isUnit(text) && !isResult(text));
  if (!named && units.length >= 0.6 * Math.min(50, distinct.length) && units.some((text) => CONCENTRATION.test(text)))
    return "unit";
  const kinds = distinct.length <= 12 ? distinct.map(sampleKindOf) : [];
  const namesCheck = distinct.some((cell, i) => isCheck(kinds[i]) && String(cell).length > 4);
  const isOneOrCheck = !named && namesCheck && kinds.filter((kind) => !isCheck(kind)).length === 1;
  if (isOneOrCheck || (kinds.includes("sample") && kinds.length > 1 && kinds.every(Boolean)))
    return ["sampleType", "names kinds of sample"];
  return undefined;
}

/** Periods such as 2010-2014, depths such as 0-5 and names such as 19-072 read as intervals, and stand beside real results. */
function namesRanges(column: Evidence, draft: Draft): boolean {
  const { named, distinct, filled } = column;
  const isRanges = (other: Evidence): boolean => holds(other, (text) => RANGE.test(text));
  return (
    named !== "result" &&
    isRanges(column) &&
    !distinct.some(isCensoredResult) &&
    (named !== undefined || 3 * distinct.length <= filled) &&
    draft.having(undefined).some((other) => other.numeric && !other.whole && !isRanges(other))
  );
}

/** What is left of a proposal that the cells did not bear out. */
function remainingProposal(column: Evidence, draft: Draft): Evidence["named"] {
  const { named, numeric, whole, censored, unit, heading, documented } = column;
  const resultNamed = draft.columns.some((other) => other.named === "result");
  if (named === "sampleType") return "subdivision";
  if (named === "result") return holdsResults(column, draft) ? named : undefined;
  if (documented || (draft.format && !draft.format.wide && named === "provenance")) return named;
  if (numeric && censored && named !== "circumstance" && !namesKeyOnly(heading)) return undefined;
  // In a wide table, "Chemical oxygen demand", "Flash point", "pH lab" and "Phenol index" are analytes.
  if (named === "analyte" || named === "site" || named === "subdivision")
    return numeric && !namesKeyOnly(heading) && !(resultNamed && whole) ? undefined : named;
  if (named === "identifier" || named === "provenance") return numeric && (unit || !whole) ? undefined : named;
  return named === "circumstance" ? named : undefined;
}

export function giveOwnRoles(draft: Draft, hasLimitRows: boolean): void {
  for (const column of draft.having(undefined)) {
    const verdict = ownRole(column, draft, hasLimitRows);
    if (typeof verdict === "string") draft.give(column, verdict);
    else if (verdict) draft.give(column, ...verdict);
  }
  for (const column of draft.having(undefined)) {
    const isHeadedAsUnit = draft.having("unit").some(({ heading }) => heading !== "" && heading === column.heading);
    if (isHeadedAsUnit && !column.numeric) draft.give(column, "unit");
    else if (namesRanges(column, draft)) Object.assign(column, { numeric: false, censored: false });
  }
  for (const column of draft.having(undefined)) column.named = remainingProposal(column, draft);
}
