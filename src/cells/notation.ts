import type { Cell } from "./cell";
import { foldedFlag } from "./flags";
import { MAX_RESULT_LENGTH, NUMBER_PATTERN, type StyleSource, numberText, parseNumber } from "./number-text";
import { remembered } from "./remembered";
import { canonicalUnit, looksLikeUnit } from "./units";

/** What one cell says, before any limits are applied. `unit` is canonical, or "" where the cell has none. */
export type Reading =
  | { kind: "measured" | "below" | "above"; value: number; unit: string }
  | { kind: "between"; lower: number; upper: number; unit: string }
  /** `zero` is the number 0, which Excel also hands over for a blank. `missing` is NA and its like. */
  | { kind: "blank" | "zero" | "missing" }
  /** Labels with no number: ND and its like, and <LOQ and its like. */
  | { kind: "nondetect" | "unquantified" }
  | { kind: "ambiguous" | "reversed" | "unreadable" };

type LabelKind = "missing" | "nondetect" | "unquantified";

/** Spelled without spaces and dots. */
const LABEL_SPELLINGS: Record<LabelKind, string> = {
  missing: "na n/a ns nt - -- --- nb setaside noresult nosample nodata notsampled notanalysed notanalyzed nottested",
  nondetect: "nd nn bdl <lod <mdl <dl <ld <ng <nwg notdetected nondetect non-detect",
  unquantified: "<loq <rl bql blq bpql dnq trace <pql <eql <lor <lq <bg",
};

/** What CENS.TIDY puts for a merged duplicate, or a date that is not wanted. It is missing, but no data were lost. */
export const SET_ASIDE = "set aside";

const LABELS = new Map<string, Reading>(
  (Object.keys(LABEL_SPELLINGS) as LabelKind[]).flatMap((kind) =>
    LABEL_SPELLINGS[kind].split(" ").map((spelling): [string, Reading] => [spelling, { kind }]),
  ),
);

const BLANK: Reading = { kind: "blank" };
const ZERO: Reading = { kind: "zero" };
const UNREADABLE: Reading = { kind: "unreadable" };

const NUMBER = `(${NUMBER_PATTERN})`;
const BOUND = new RegExp(String.raw`^(?:(?:n\.? ?d\.? ?)?(<)|>) ?=? ?${NUMBER} ?(.*)$`);
const NONDETECT_AT = new RegExp(String.raw`^n\.? ?d\.? ?\( ?<? ?${NUMBER} ?([^)]*)\) ?(.*)$`);
const BRACKETED = new RegExp(String.raw`^[[(] ?${NUMBER} ?- ?${NUMBER} ?([^\])]*)[\])] ?(.*)$`);
const SPAN = new RegExp(String.raw`^${NUMBER} ?- ?${NUMBER} ?(.*)$`);
const VALUE = new RegExp(String.raw`^${NUMBER} ?(.*)$`);
const QUALIFIER = /^(uj?|j[+-]?|jb|bj?)(?: |$)| (uj?|j[+-]?|jb|bj?)$/;
const FOOTNOTE_MARK = / ?[*†‡]+$/;
/** Most cells of a real column. Three decimals after a short whole part need the range's decimal style. */
const PLAIN = String.raw`((?:0|\d{4,15})\.\d{1,20}|\d{1,15}(?:\.\d\d?|\.\d{4,20})?)`;
const COMMON = new RegExp(String.raw`^(?:<?${PLAIN}|\[${PLAIN}-${PLAIN}\])$`);
/** What CENS.DATA writes for a table of several units. */
const COMMON_WITH_UNIT = new RegExp(String.raw`^<?${PLAIN} ([a-zµμ].{0,39})$`);

/** The unit, where these words are no more than that. */
const plainUnit = remembered((words: string): string | undefined => {
  const reading = readWords(`1 ${words}`, () => "point");
  return reading.kind === "measured" ? reading.unit : undefined;
});

/** The number in a cell that must hold one, or NaN. It may have no unit, since nothing would check that against the results'. */
export function numberIn(cell: Cell, style: StyleSource): number {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : NaN;
  const reading = readCell(cell, style);
  return reading.kind === "measured" && reading.unit === "" ? reading.value : NaN;
}

export function readCell(cell: Cell, style: StyleSource): Reading {
  if (typeof cell === "number") {
    if (cell === 0) return ZERO;
    return Number.isFinite(cell) ? { kind: "measured", value: cell, unit: "" } : UNREADABLE;
  }
  if (cell === null || cell === "") return BLANK;
  if (typeof cell !== "string") return UNREADABLE;
  const common = COMMON.exec(cell);
  const kind = cell[0] === "<" ? "below" : "measured";
  if (common?.[1]) return { kind, value: Number(common[1]), unit: "" };
  if (common) return spanOf(Number(common[2]), Number(common[3]), "");
  const withUnit = COMMON_WITH_UNIT.exec(cell);
  const unit = withUnit ? plainUnit(withUnit[2]) : undefined;
  return withUnit && unit !== undefined ? { kind, value: Number(withUnit[1]), unit } : readWords(cell, style);
}

function readWords(cell: string, style: StyleSource): Reading {
  const trimmed = cell.trim();
  return trimmed.length > MAX_RESULT_LENGTH ? UNREADABLE : readText(withoutFootnote(normalised(trimmed)), style);
}

function withoutFootnote(text: string): string {
  return text.replace(FOOTNOTE_MARK, "") || text;
}

/** What a result holds beside its number, spelled as a flag: a footnote's mark or a B, or a word that stands for none. */
export function markOf(text: string): string {
  const mark = /[*†‡]+$|\d ?(b)$/i.exec(text.trim().slice(-MAX_RESULT_LENGTH))?.findLast(Boolean);
  const { kind } = readCell(text, () => "point");
  if (mark && kind !== "unreadable") return foldedFlag(mark);
  return kind === "missing" || (kind === "unreadable" && !/\d/.test(text)) ? foldedFlag(text) : "";
}

function normalised(text: string): string {
  return text
    .replace(/[！-～]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .toLowerCase()
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .replace(/[–—−‑]/g, "-")
    .replace(/≤/g, "<")
    .replace(/≥/g, ">")
    .replace(/’/g, "'")
    .trim();
}

function readText(text: string, style: StyleSource): Reading {
  if (text === "") return BLANK;
  const label = LABELS.get(text.replace(/[ .]/g, ""));
  if (label) return label;
  let match = BOUND.exec(text);
  if (match) return readSingle(match[1] ? "below" : "above", match[2], match[3], style);
  match = NONDETECT_AT.exec(text);
  if (match) return readSingle("below", match[1], `${match[2]} ${match[3]}`.trim(), style);
  match = BRACKETED.exec(text) ?? SPAN.exec(text);
  if (match) return readSpan(match[1], match[2], `${match[3]} ${match[4] ?? ""}`.trim(), style);
  match = VALUE.exec(text);
  return match ? readSingle("measured", match[1], match[2], style) : UNREADABLE;
}

function readSingle(kind: "measured" | "below" | "above", digits: string, tail: string, style: StyleSource): Reading {
  const qualifier = QUALIFIER.exec(tail);
  const unit = unitIn(tail.replace(QUALIFIER, ""));
  const undetected = (qualifier?.[1] ?? qualifier?.[2] ?? "").startsWith("u");
  if (unit === undefined || (undetected && kind === "above")) return UNREADABLE;
  const value = parseNumber(digits, style);
  if (value === "ambiguous") return { kind: value };
  return Number.isFinite(value) ? { kind: undetected ? "below" : kind, value, unit } : UNREADABLE;
}

function readSpan(from: string, to: string, tail: string, style: StyleSource): Reading {
  const unit = unitIn(tail);
  if (unit === undefined) return UNREADABLE;
  const lower = parseNumber(from, style);
  const upper = parseNumber(to, style);
  if (lower === "ambiguous" || upper === "ambiguous") return { kind: "ambiguous" };
  if (!Number.isFinite(lower) || !Number.isFinite(upper)) return UNREADABLE;
  return spanOf(lower, upper, unit);
}

function spanOf(lower: number, upper: number, unit: string): Reading {
  return lower < upper ? { kind: "between", lower, upper, unit } : { kind: "reversed" };
}

function unitIn(tail: string): string | undefined {
  if (tail === "") return "";
  if (tail.startsWith("{") && tail.endsWith("}")) return canonicalUnit(tail.slice(1, -1));
  return looksLikeUnit(tail) ? canonicalUnit(tail) : undefined;
}

/** The interval (lower, upper] in lab notation. Brackets keep a spreadsheet from taking it for a date. */
export function intervalText(lower: number, upper: number): string {
  if (lower === -Infinity) return `<${numberText(upper)}`;
  if (upper === Infinity) return `>${numberText(lower)}`;
  return `[${numberText(lower)}-${numberText(upper)}]`;
}

const CHEMICAL_NAME = /^\d+(?:[,':-]+\d+)*'?-\p{L}|^\d+:\d+ ?\p{L}|^\d+(?![UJKEBRO]\b)\p{Lu}\p{Ll}?\b|^\d{4} \p{L}{3}/u;
const DAMAGED_RESULT = /^[<>≤≥=[(#?~+.,\d-]|^[oli][.,]\d|^n\.?d\b/i;

/** Whether a first cell is a heading, such as "Lead" or "2,4-D", and no mistyped result, such as "2.O5". */
export function isHeading(cell: Cell): boolean {
  if (typeof cell !== "string" || readCell(cell, () => "unknown").kind !== "unreadable") return false;
  const text = cell.trim().slice(0, MAX_RESULT_LENGTH);
  return /\p{L}/u.test(text) && (CHEMICAL_NAME.test(text) || !DAMAGED_RESULT.test(text));
}

const RESULT_IN_WORDS =
  /^(?:bl?o[dq]|n\/[dq]|n\.?q\.?|tntc|absent|(?:below|above|(?:less|greater) than|not) .*|(?:uj?|j) (?!23[458]\b)\d[\d.,]*)$/i;

/** Whether the first cell of a column of results is its heading. "Below LOD" can head counts, but here it is a result. */
export function headsResults(cell: Cell): boolean {
  return isHeading(cell) && !RESULT_IN_WORDS.test(String(cell).trim());
}
