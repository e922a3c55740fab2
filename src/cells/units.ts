import { isErrorValue } from "./cell";
import { remembered } from "./remembered";

// A trailing word counts as a unit only if it looks like one: in "5 K" or "5 R" it is a qualifier that changes the meaning.
const AMOUNT = String.raw`(?:mc|[fpnumcdk])?(?:g|mol|eq|val|bq|ci|sv|gy)|(?:[numcdk])?(?:l|m[23]?)|[num]s`;
const WORD = String.raw`pp[mbtq][vw]?|%|‰|°[cf]|ntu|fnu|ftu|pcu|cfu|ufc|kbe|mpn|iu|db\(?a?\)?|ft|met(?:re|er)s?`;
const STARTS_WITH_UNIT = new RegExp(String.raw`^(?:${AMOUNT}|${WORD})(?![a-z\d])`);
const RATIO = /^[a-z#][a-z ]{0,15}\/ ?[a-z\d]/;
const NOT_A_RATIO = /^(?:n\/[ad]$|(?:uj?|j|b)\/(?![mdknu]?[lg]\b))/;
const QUALIFIER = "nd|bdl|m?dl|rl|pql|lo[dq]|blo?q|bp?ql|dnq|trace|not|below|above|less|greater|uj?|r|or|to|max|min";
const CHANGES_THE_MEANING = new RegExp(
  String.raw`[<>=±?]|(?:^ ?|[^/ ]|[^/] )\b(?:${QUALIFIER})\b(?!/)| \d+(?:[.,]\d+)?$`,
);

function folded(unit: string): string {
  return unit.normalize("NFKC").toLowerCase().replace(/μ/g, "u").trim();
}

/** One spelling for units that differ only in case, spacing or the way that micro is written. */
export const canonicalUnit = remembered((unit: string): string =>
  folded(unit).replace(/\s/g, "").replace(/^mcg/, "ug"),
);

export function looksLikeUnit(text: string): boolean {
  const unit = folded(text);
  if (isErrorValue(unit.toUpperCase()) || NOT_A_RATIO.test(unit) || CHANGES_THE_MEANING.test(unit)) return false;
  return STARTS_WITH_UNIT.test(unit) || RATIO.test(unit);
}

const PREFIX_POWER: Record<string, number> = { f: -15, p: -12, n: -9, u: -6, m: -3, d: -1, "": 0, k: 3 };
const CONCENTRATION = /^([fpnumk]?)(g|mol|eq|bq)\/([umdk]?)(l|g|m3)(.*)$/;

/** The power of ten that takes a value from one unit to another, or undefined where more than a prefix differs. */
export function conversionPower(from: string, to: string): number | undefined {
  if (canonicalUnit(from) === canonicalUnit(to)) return 0;
  const [source, target] = [from, to].map((unit) => CONCENTRATION.exec(canonicalUnit(unit)));
  if (!source || !target || [2, 4, 5].some((part) => source[part] !== target[part])) return undefined;
  const power = (match: RegExpExecArray): number =>
    PREFIX_POWER[match[1]] - PREFIX_POWER[match[3]] * (match[4] === "m3" ? 3 : 1);
  return power(source) - power(target);
}

/** Moves the decimal point, so that 0.7 µg/L becomes exactly the 0.0007 mg/L that another row may hold. */
export function shiftedBy(value: number, power: number): number {
  if (power === 0 || !Number.isFinite(value)) return value;
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + power}`);
}

/** The unit as it follows a number. One that the reader would not know goes in braces. */
export function unitSuffix(unit: string): string {
  if (unit === "") return "";
  return looksLikeUnit(unit) && !/(^| )[uj]( |$)/i.test(unit)
    ? ` ${unit}`
    : ` {${unit.replace(/[\s{}]/g, "").slice(0, 40)}}`;
}
