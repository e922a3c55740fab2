// What headings and row labels say, in the exports that we know.
import type { Cell } from "../cells/cell";
import { remembered } from "../cells/remembered";
import { type Role, textOf } from "./layout";

/** "ResultMeasure.MeasureUnitCode" as "result measure measure unit code", without a unit in brackets. */
export const wordsOf = remembered((cell: Cell | undefined): string =>
  textOf(cell)
    .slice(0, 200)
    .replace(/\bLo([DQR])\b/g, "LO$1")
    .replace(/(?!^)[([](?!LO[DQ]|MDL)[^)\]]*[)\]]/g, " ")
    .replace(/(\p{Ll})(\p{Lu})|(\p{L})(\d)|(\d)(\p{L})/gu, "$1$3$5 $2$4$6")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[^\p{L}\d<>]+/gu, " ")
    .trim(),
);

const LIMIT = /limit|grenze|\b(lod|loq|mdl|rl|pql|eql|lor)\b/;
const UNIT = /\b(units?|einheit|unite|unidad|eenheid|jednotka|uom)\b/;
const LOD =
  /\b(lod|mdl|idl|dl|ld)\b|detection (limit|level)|limite? (of|de) detection|nachweisgrenze|detectiegrens|mez detekce/;
const LOQ =
  /\b(loq|lloq|lq|rl|rdl|pql|eql|lor)\b|quanti(fic|t)ation|report(ing)? (detection )?(limit|level)|limit of reporting|bestimmungsgrenze|mez stanovitelnosti|^limit$|^rpt lev/;
const GUIDELINE =
  /\b(guidelines?|criteri(on|a)|benchmark|mcl|oel|pel|tlv|wel|agw|rsl|eqs|dws|nepm|anzecc|anzg|ccme|(grenz|pruf|richt|vorsorge|massnahmen)wert)\b|(legal|action|regulatory|permit|exposure|screening|target|intervention) (limit|level|value)|^(?!.*(detect|report|quanti|\b(lo[dq]|m?dl|rl)\b)).*(limit value|valeur limite)/;
const YARDSTICK = new RegExp(String.raw`${GUIDELINE.source}|\b(standards?(?! plate)|threshold|trigger|mrl)\b`);
/** Numbers about a sample or a result. */
const CIRCUMSTANCE =
  /uncert|unsicher|incertitude|nejistota|dilution|\b(error|depth|tiefe|elevation|altitude|lat|lon|l(at|ong)itud\w*|easting|northing|utm|duration|dauer|uhrzeit|time|hour|heure|recovery|precision)\b|^(dec )?long\b(?! chain)|^(\w+ )?(sampl\w+|survey|body) (weight|wt|mass|volume)$|^(weight|wt|gewicht)$|^(who |i )?(\d+ )?(tef|rpf)s?( \d+)?$/;
/** Words about how a result came about. */
const PROVENANCE =
  /\b(sop|comments?|notes?|bemerkung|method|methode|lab|labor|laboratory|analyst|sampler|organi[sz]ation|agency|batch|sdg|rep|replicate)\b/;
const ANALYTE =
  /\b(analytes?|analyt|parameters?|parametre|param|constituent|characteristic|compound|chemical|chem|substance|determinand|element|stoff|ukazatel|parm|contaminant|pollutant|congener)\b|^(lab )?(test|analysis)( code| name)?$/;
const GROUP =
  /\b(site|well|location|loc|station|group|gruppe|messstelle|standort|lokalita|area|zone|borehole|point|species|river|plant|seg)\b/;

/** Columns that split an analyte into things that must not be pooled. */
export const SUBDIVISION = /\b(fraction|matrix|medium|media|tissue)\b/;

export const SUBDIVISION_IF_MIXED =
  /\b(sample|qc|activity|result) type\b|\b(total or|field) (filtered|dissolved)\b|^(filtered|basis)$/;

export const IDENTIFIER = /\b(id|no|nr|number|code|sample|probe|index|row|fish|replicate|rep)\b|^n$/;

/** The first rule that matches decides. */
const RULES: [Role, (words: string) => boolean][] = [
  ["ignore", (words) => YARDSTICK.test(words) && UNIT.test(words) && !/\bph\b/.test(words)],
  ["limitUnit", (words) => LIMIT.test(words) && UNIT.test(words)],
  ["limitType", (words) => LIMIT.test(words) && /\btype\b/.test(words)],
  ["unit", (words) => UNIT.test(words)],
  ["standard", (words) => YARDSTICK.test(words) && !/\b(units?|dev|deviation|error|uncertainty)\b/.test(words)],
  ["ignore", (words) => YARDSTICK.test(words)],
  ["group", (words) => SUBDIVISION.test(words) || SUBDIVISION_IF_MIXED.test(words)],
  [
    "flag",
    (words) =>
      /\b(flags?|qual|qualifiers?|prefix|condition|operator|sign|vorzeichen|znamenko|cen|cens|censored|nd|detect|detected|nondetect|bdl|remark|remarque|rq)\b|^(res type|lt|q)$|^(is )?(below|less than|greater)\b/.test(
        words,
      ) && !/detect limit/.test(words),
  ],
  ["loq", (words) => LOQ.test(words)],
  ["lod", (words) => LOD.test(words)],
  ["date", (words) => /\b(date|datum|fecha|year|jahr|beginn|sampled|datetime|day|month)\b/.test(words)],
  [
    "result",
    (words) =>
      /\b(results?|resultat|value|val|conc|concentration|konzentration|messwert|wert|valeur|ergebnis|hodnota|rs ana|obs|measurement)\b/.test(
        words,
      ) && !/uncert|unsicher|error|comment|bemerkung|depth|\b(type|status|id)\b/.test(words),
  ],
  [
    "ignore",
    (words) =>
      CIRCUMSTANCE.test(words) || /\bcas\b/.test(words) || (PROVENANCE.test(words) && !words.startsWith("lab test")),
  ],
  ["analyte", (words) => ANALYTE.test(words)],
  ["group", (words) => GROUP.test(words)],
];

export function roleOfHeading(heading: Cell | undefined): Role | undefined {
  if (/^d_/i.test(textOf(heading))) return "flag";
  const words = wordsOf(heading);
  return RULES.find(([, matches]) => matches(words))?.[0];
}

/** What a heading proposes. The column's cells, and then the other columns, may overrule it. */
export type Proposal =
  Exclude<Role, "group" | "ignore"> | "site" | "subdivision" | "identifier" | "circumstance" | "provenance";

export function proposalOf(heading: string): Proposal | undefined {
  const [role, words] = [roleOfHeading(heading), wordsOf(heading)];
  if (/±|\+\/-|[ _(][12] ?(s|sigma|σ)\)?$/i.test(heading)) return "circumstance";
  if (role === "group") {
    if (/\b(sample|qc|activity) type\b/.test(words)) return "sampleType";
    return SUBDIVISION.test(words) || SUBDIVISION_IF_MIXED.test(words) ? "subdivision" : "site";
  }
  if (role === "ignore")
    return /\bcas\b/.test(words) ? "identifier" : PROVENANCE.test(words) ? "provenance" : "circumstance";
  const runTogether =
    (/[A-Z]{2}ID$/.test(heading) && !/(AC|LIP|SOL|OR|LF)ID$/.test(heading)) ||
    /(site|station|sample|lab|well|loc)id$/.test(words);
  return (
    role ??
    (runTogether || (IDENTIFIER.test(words) && !/^no ?[23x]\b/.test(words) && heading !== "NO")
      ? "identifier"
      : undefined)
  );
}

/** The German abbreviations, which elsewhere could be a background sample or nitroglycerin. */
export function limitOfAbbreviation(text: Cell | undefined): "lod" | "loq" | undefined {
  const words = wordsOf(text);
  return words === "bg" ? "loq" : /^nw?g$/.test(words) ? "lod" : undefined;
}

/** Whether a heading names a site or an analyte and no more, as "Well no." does. */
export function namesKeyOnly(heading: string): boolean {
  const rest = wordsOf(heading).replace(ANALYTE, "").replace(GROUP, "").replace(SUBDIVISION, "");
  return rest.trim() === "" || IDENTIFIER.test(rest) || /\b(cd|name|type|identifier|sampling|monitoring)\b/.test(rest);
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

export type RowLabel = "lod" | "loq" | "unit" | "standard" | "other";

const STATISTIC =
  /^(total|sum|summe|somme|celkem|(arithmetic |geometric |geo ?)?mean|average|avg|mittelwert|moyenne|prumer|promedio|gemiddelde|mediane?|min|minimum|max|maximum|sd|rsd|st ?dev|std dev|standardabweichung|variance|count|anzahl)$/;
const STATISTIC_WITH_WORDS = /\b(ucl|utl|percentile|perzentil)\b|^(no|number) of\b|detection frequency/;

/** What a row is when its label shows that it holds no results. */
export function labelOfRow(label: Cell | undefined): RowLabel | undefined {
  const words = wordsOf(label);
  if (words.length > 40 || /[<>]/.test(words)) return undefined;
  if (STATISTIC_WITH_WORDS.test(words) || /^standard (dev|deviation|error)$/.test(words)) return "other";
  if ((/\d/.test(words) ? GUIDELINE : YARDSTICK).test(words)) return "standard";
  if (/^(units?|einheit|unite)$/.test(words)) return "unit";
  if (/\d/.test(words)) return undefined;
  if (LOQ.test(words)) return "loq";
  if (LOD.test(words)) return "lod";
  return STATISTIC.test(words) || /^(method|methode|cas( no| number)?)$/.test(words) ? "other" : undefined;
}

/** A label that could be a sample's, and could be a standard's or a laboratory control's. */
export function mayLabelOtherRow(label: string): boolean {
  const words = wordsOf(label);
  return YARDSTICK.test(words) || /\b(blank|blindwert|spike|lcs|crm|qc)\b/.test(words);
}
