// What headings and row labels say, in the exports that we know.
import type { Cell } from "../cell";
import { type Role, textOf } from "./layout";

/** "ResultMeasure.MeasureUnitCode" as "result measure measure unit code", without a unit in brackets. */
export function wordsOf(cell: Cell | undefined): string {
  return textOf(cell)
    .slice(0, 200)
    .replace(/\bLo([DQR])\b/g, "LO$1")
    .replace(/(?!^)[([](?!LO[DQ]|MDL)[^)\]]*[)\]]/g, " ")
    .replace(/(\p{Ll})(\p{Lu})|(\p{L})(\d)|(\d)(\p{L})/gu, "$1$3$5 $2$4$6")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[^\p{L}\d<>]+/gu, " ")
    .trim();
}

const LIMIT = /limit|grenze|\b(lod|loq|mdl|rl|pql|eql|lor)\b/;
const UNIT = /\b(units?|einheit|unite|unidad|eenheid|uom)\b/;
const LOD = /\b(lod|mdl|idl|dl|ld)\b|detection (limit|level)|limite? (of|de) detection|nachweisgrenze|detectiegrens/;
const LOQ =
  /\b(loq|lloq|lq|rl|rdl|pql|eql|lor)\b|quanti(fic|t)ation|report(ing)? (detection )?(limit|level)|limit of reporting|bestimmungsgrenze|^limit$/;
const YARDSTICK =
  /\b(guideline|standard|criteri(on|a)|threshold|trigger|mcl|mrl|eqs|grenzwert)\b|(legal|action|regulatory|permit|exposure) (limit|level)|limit value/;
const BESIDE_THE_POINT =
  /uncert|unsicher|dilution|\b(error|depth|lat|latitude|lon|long|longitude|easting|northing|duration|dauer|cas|comments?|notes?|bemerkung|method|methode|lab|labor|laboratory|analyst|uhrzeit|organi[sz]ation|batch)\b/;
const ANALYTE =
  /\b(analytes?|analyt|parameters?|parametre|param|constituent|characteristic|compound|chemical|chem|substance|determinand|element|stoff|contaminant|pollutant)\b/;
const GROUP =
  /\b(site|well|location|loc|station|group|gruppe|messstelle|standort|area|zone|borehole|point|species|river|plant|seg)\b/;

/** Columns that split an analyte into things that must not be pooled. */
export const SUBDIVISION = /\b(fraction|matrix|medium)\b/;

export const IDENTIFIER = /\b(id|no|nr|number|code|sample|probe|index|row|fish|replicate|rep)\b|^n$/;

/** The first rule that matches decides. */
const RULES: [Role, (words: string) => boolean][] = [
  ["limitUnit", (words) => LIMIT.test(words) && UNIT.test(words)],
  ["limitType", (words) => LIMIT.test(words) && /\btype\b/.test(words)],
  ["unit", (words) => UNIT.test(words)],
  ["ignore", (words) => YARDSTICK.test(words)],
  ["group", (words) => SUBDIVISION.test(words)],
  [
    "flag",
    (words) =>
      /\b(flags?|qual|qualifiers?|prefix|condition|operator|sign|vorzeichen|cen|cens|censored|nd|detect|detected|nondetect|bdl|remark)\b|^res type$|^(is )?(below|less than|greater)\b/.test(
        words,
      ) && !/detect limit/.test(words),
  ],
  ["loq", (words) => LOQ.test(words)],
  ["lod", (words) => LOD.test(words)],
  ["date", (words) => /\b(date|datum|fecha|year|jahr|beginn|sampled|datetime|day|month)\b/.test(words)],
  [
    "result",
    (words) =>
      /\b(results?|resultat|value|val|conc|concentration|konzentration|messwert|wert|valeur|ergebnis|obs|measurement)\b/.test(
        words,
      ) && !/uncert|unsicher|error|comment|bemerkung|depth|\b(type|status|id)\b/.test(words),
  ],
  ["ignore", (words) => BESIDE_THE_POINT.test(words)],
  ["analyte", (words) => ANALYTE.test(words)],
  ["group", (words) => GROUP.test(words)],
];

export function roleOfHeading(heading: Cell | undefined): Role | undefined {
  if (/^d_/i.test(textOf(heading))) return "flag";
  const words = wordsOf(heading);
  return RULES.find(([, matches]) => matches(words))?.[0];
}

/** Only in a table that also has a column of limits, since elsewhere "<LOD" is a result. */
export function countRoleOfHeading(heading: Cell | undefined): Role | undefined {
  const words = wordsOf(heading);
  if (/^n 2\b|lod (to |and |< x < ?)?loq|(<|below) ?loq|\bbetween\b/.test(words)) return "countBelowLoq";
  if (/^n 1\b|(<|below) ?lod|^(n )?(nd|not detected|non ?detects)$/.test(words)) return "countBelowLod";
  return /^n 0\b|(>|above) ?loq|^(n )?(quantified|measured|detects|uncensored)$/.test(words)
    ? "countMeasured"
    : undefined;
}

export type RowLabel = "lod" | "loq" | "unit" | "other";

const STATISTIC =
  /^(total|sum|summe|mean|average|avg|mittelwert|median|min|minimum|max|maximum|sd|st ?dev|std dev|count)$/;

/** What a row is when its label shows that it holds no results. */
export function labelOfRow(label: Cell | undefined): RowLabel | undefined {
  const words = wordsOf(label);
  if (words.length > 40 || /[<>]/.test(words)) return undefined;
  if (YARDSTICK.test(words) && !/\d/.test(words)) return "other";
  if (/^(units?|einheit|unite)$/.test(words)) return "unit";
  if (/\d/.test(words)) return undefined;
  if (LOQ.test(words)) return "loq";
  if (LOD.test(words)) return "lod";
  return STATISTIC.test(words) || /^(method|methode|cas( no| number)?)$/.test(words) ? "other" : undefined;
}
