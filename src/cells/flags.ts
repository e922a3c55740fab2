// What a laboratory's flags mean.
import { badInput } from "../core/refusal";
import { type Argument, type Cell, cellsOf, isBlank, quoted } from "./cell";

/**
 * `below` makes the row's number its limit. `nondetect` and `unquantified` are the first and the second band.
 * `low` is a remark that the result is under a reporting limit, which a laboratory may still put a number to.
 */
export type FlagMeaning = "detected" | "below" | "nondetect" | "unquantified" | "low" | "greater" | "missing";

/** Spelled in lower case, without spaces and dots. */
const SPELLINGS: Record<FlagMeaning, string> = {
  detected: "= j j+ j- val detect detected quantified",
  below: "< <= ≤ lt lessthan",
  nondetect:
    "u uj nd nn bdl lod <lod <mdl <dl notdetected nondetect non-detect censored belowdetectionlimit belowlod belowmdl " +
    "belowmethoddetectionlimit notdetectedatdetectionlimit notdetectedatreportinglimit",
  unquantified: "loq <loq <rl bql blq bpql",
  low: "dnq trace brl belowrl belowreportinglimit presentbelowquantificationlimit detectednotquantified betweeninstdetectandquantlimit",
  greater: "> >= ≥ gt greaterthan presentabovequantificationlimit",
  missing: "notreported notanalyzed notanalysed notsampled ns",
};

const SELF_EVIDENT = new Map(
  (Object.keys(SPELLINGS) as FlagMeaning[]).flatMap((meaning) =>
    SPELLINGS[meaning].split(" ").map((text) => [text, meaning] as const),
  ),
);

/** Where a row has several flags, the one that says most about censoring stands. */
export const FLAG_PRECEDENCE: readonly FlagMeaning[] = [
  "missing",
  "greater",
  "nondetect",
  "below",
  "unquantified",
  "low",
  "detected",
];

export function foldedFlag(cell: Cell): string {
  const text = isBlank(cell)
    ? ""
    : String(cell)
        .toLowerCase()
        .replace(/[\s.;]/g, "");
  return text === "-" || text === "na" || text === "n/a" ? "" : text;
}

export function selfEvidentMeaning(flag: string): FlagMeaning | undefined {
  return SELF_EVIDENT.get(flag);
}

/** Whether a remark in free text speaks of a nondetect. */
export function saysCensored(remark: Cell): boolean {
  return /^\s*<\s*$|\b(n\.?d|bdl|bql|blq)\b|\b(not |non-? ?|un)detect|(\bbelow|\bless than|\bunder|<) ?(the )?(method )?(lo[dqr]\b|m?dl\b|rl\b|pql\b|limit|detection|reporting|quanti)|(unter|<) ?(der )?(bg\b|bestimmungs|nachweis)/i.test(
    String(remark).slice(0, 500),
  );
}

const YES = new Set(["1", "true", "t", "y", "yes", "wahr", "ja"]);
const NO = new Set(["0", "false", "f", "n", "no", "falsch", "nein"]);

/** For 0/1, TRUE/FALSE and Y/N. */
export function truthOf(flag: string): boolean | undefined {
  return YES.has(flag) ? true : NO.has(flag) ? false : undefined;
}

/** What 1, TRUE or Y says. */
export const BINARY_MEANINGS = ["detected", "censored", "greater"] as const;
export type BinaryMeaning = (typeof BINARY_MEANINGS)[number];

export function binaryFlagMeaning(truth: boolean, yesMeans: BinaryMeaning): FlagMeaning {
  if (yesMeans === "detected") return truth ? "detected" : "nondetect";
  return !truth ? "detected" : yesMeans === "censored" ? "nondetect" : "greater";
}

const SAYS_GREATER = /greater|right cens|>|\bgt\b|\babove (range|upper|uloq)/;
const SAYS_DETECTED = /\b(un|not|non)cens\w*|\bdetect(ed|s)?\b(?! limit)/;
const SAYS_CENSORED = /\b(non|not|un)detect|\b(cen|cens|censored)\b|\b(nd|bdl|below)\b|less ?than|</;

/**
 * What a heading settles. A bare "cen" or "censored" is NADA's convention, and "d_" is ProUCL's. A heading with a legend,
 * as in "Detected (0=ND)", or with words of both senses, settles nothing. Nor does ">LOD", whose 1 is no ">" result.
 */
export function binaryMeaningOfHeading(heading: Cell): BinaryMeaning | undefined {
  const text = String(heading ?? "")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .trim();
  if (/[=:]|\b(0|no|false|n) ?(if|is|for|means|-)\s/.test(text)) return undefined;
  if (text.startsWith("d_")) return "detected";
  // A negation is joined to its word, so that "not detected" holds no "detected".
  const words = text
    .replace(/[^a-z<>]+/g, " ")
    .replace(/\b(non|not) (?=cen|detect)/g, "$1")
    .trim();
  const [detected, censored] = [SAYS_DETECTED.test(words), SAYS_CENSORED.test(words)];
  if (!SAYS_GREATER.test(words)) return detected === censored ? undefined : detected ? "detected" : "censored";
  return /\b(lo ?[dqr]|m?dl|rl|pql|limit)\b|detect|less|below|</.test(words) ? undefined : "greater";
}

/** What a user may say of a flag that does not speak for itself. */
export const STATED_MEANINGS = {
  detected: "detected",
  censored: "nondetect",
  unquantified: "unquantified",
  greater: "greater",
  missing: "missing",
} as const;
export type StatedMeaning = keyof typeof STATED_MEANINGS;

/** In `flag_means`, every flag that is not named and does not speak for itself. */
export const ANY_OTHER_FLAG = "other";

export interface FlagKey {
  yesMeans?: BinaryMeaning;
  stated: Map<string, FlagMeaning>;
}

/** `flag_means`: one of BINARY_MEANINGS, or entries such as "K=censored; R=missing", or both. */
export function readFlagKey(argument: Argument): FlagKey {
  const key: FlagKey = { stated: new Map() };
  const entries = cellsOf(argument, "flag_means").flatMap((cell) =>
    cell === 0 || isBlank(cell) ? [] : String(cell).split(";"),
  );
  for (const entry of entries.filter((text) => text.trim() !== "")) {
    const split = entry.lastIndexOf("=");
    const meaning = entry
      .slice(split + 1)
      .trim()
      .toLowerCase();
    const binary = BINARY_MEANINGS.find((choice) => choice === meaning);
    if (split < 0 && binary) key.yesMeans = binary;
    else if (split > 0 && Object.hasOwn(STATED_MEANINGS, meaning)) {
      key.stated.set(foldedFlag(entry.slice(0, split)), STATED_MEANINGS[meaning as StatedMeaning]);
    } else {
      throw badInput(
        `${quoted(entry)} is not a choice for flag_means. Use one of: ${BINARY_MEANINGS.join(", ")}; or name flags, as in "K=censored; R=missing".`,
      );
    }
  }
  return key;
}
