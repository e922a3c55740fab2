// What a column of sample types says of a row: a sample of the site, a second one, or a check on the laboratory.
import type { Cell } from "../cells/cell";
import { wordsOf } from "./vocabulary";

/** `control` is any other check, such as a reference material. */
export type SampleKind = "sample" | "duplicate" | "blank" | "spike" | "control";

/** The first that matches decides, so a spike's duplicate is a spike. The short codes are those of EQuIS and ESdat. */
const KINDS: [SampleKind, RegExp][] = [
  ["spike", /\b(spiked?|fortified|aufstockung)\b|^(ms|msd|sd|bs|bsd|bd|lcs|lcsd|lfb|lfm|trip s|ms d|lcs d)$/],
  ["blank", /\b(blanks?|blanc|blanco|blindwert|blindprobe|rinsate)\b|^(tb|fb|eb|rb|mb|lb|ab|blk|(trip|field) b)$/],
  [
    "duplicate",
    /\b(dup|dupe|duplicates?|duplikat|doppelprobe|replicates?|split)\b|^(fd|fr|lr|(field|lab|interlab) d)$/,
  ],
  ["control", /\b(quality control|reference (material|sample)|calibration|qc|qa|crm|srm|ccv|icv)\b/],
  [
    "sample",
    /\b(normal|routine|regular|primary|original|investigative)\b|^(n|reg|sa|smp|(field )?sample|field msr obs)$/,
  ],
];

/** Undefined where the cell is no known type, as with "Soil" or "Grab". */
export function sampleKindOf(cell: Cell | undefined): SampleKind | undefined {
  const words = wordsOf(cell);
  return KINDS.find(([, pattern]) => pattern.test(words))?.[0];
}

/** Whether such a row says nothing of the site. */
export function isCheck(kind: SampleKind | undefined): boolean {
  return kind === "blank" || kind === "spike" || kind === "control";
}
