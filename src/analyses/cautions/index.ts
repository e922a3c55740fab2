// A caution is a value: its kind, its facts and its severity. Each kind is worded once, in one of these lists.
import { WARNING } from "../../cells/tables";
import { capitalised, roundedText } from "../../cells/wording";
import { PROGRAMME_CAUTIONS } from "../programme/cautions";
import { REGULATORY_CAUTIONS } from "../regulatory/cautions";
import { RELATIONS_CAUTIONS } from "../relations/cautions";
import { ESTIMATE_CAUTIONS } from "./of-estimates";
import { STUDY_CAUTIONS } from "./of-studies";
import { TEST_CAUTIONS } from "./of-tests";
import { SEVERITIES, type Severity, type Voice, type Wording } from "./wording";

const WORDINGS = {
  ...ESTIMATE_CAUTIONS,
  ...TEST_CAUTIONS,
  ...STUDY_CAUTIONS,
  ...PROGRAMME_CAUTIONS,
  ...REGULATORY_CAUTIONS,
  ...RELATIONS_CAUTIONS,
};

export type CautionKind = keyof typeof WORDINGS;
type FactsOf<Kind extends CautionKind> = (typeof WORDINGS)[Kind] extends Wording<infer Facts> ? Facts : never;

export type Caution = {
  [Kind in CautionKind]: {
    kind: Kind;
    severity: Severity;
    facts: FactsOf<Kind>;
    /** Which of several samples it concerns. */
    about?: string;
  };
}[CautionKind];

export function caution<Kind extends CautionKind>(
  kind: Kind,
  ...[facts]: FactsOf<Kind> extends undefined ? [] : [FactsOf<Kind>]
): Caution {
  return { kind, severity: WORDINGS[kind].severity, facts } as Caution;
}

/** The cautions among a list of conditions. */
export function cautionsAmong(...candidates: (Caution | false | undefined)[]): Caution[] {
  return candidates.filter((candidate): candidate is Caution => !!candidate);
}

export function about(name: string, cautions: readonly Caution[]): Caution[] {
  return cautions.map((one) => ({ ...one, about: name }));
}

/** The gravest first, without those that repeat or are overruled by another about the same sample. */
export function reconciled(cautions: readonly Caution[]): Caution[] {
  if (cautions.length < 2) return [...cautions];
  const distinct = [
    ...new Map(cautions.map((one) => [JSON.stringify([one.kind, one.about, one.facts]), one])).values(),
  ];
  return distinct
    .filter(
      (one) =>
        !distinct.some((other) => other.about === one.about && WORDINGS[other.kind].overrules.includes(one.kind)),
    )
    .sort((x, y) => SEVERITIES.indexOf(x.severity) - SEVERITIES.indexOf(y.severity));
}

const IN_CELL: Voice = {
  inCell: true,
  number: (value, digits = 3) => roundedText(value, digits),
  amount: (value) => roundedText(value, 3),
};

function textOf({ kind, facts, about: name }: Caution, voice: Voice): string {
  const text = (WORDINGS[kind] as Wording<unknown>).text(facts, voice);
  return name === undefined ? text : `${name}: ${text}`;
}

/** For the note of a cell table. */
export function warningsOf(cautions: readonly Caution[]): string[] {
  return reconciled(cautions).map((one) => `${WARNING} ${textOf(one, IN_CELL)}`);
}

/** As sentences that stand by themselves. A user's name for a sample keeps its spelling. */
export function cautionSentences(cautions: readonly Caution[], voice = IN_CELL): string[] {
  return reconciled(cautions).map((one) =>
    one.about === undefined ? capitalised(textOf(one, voice)) : textOf(one, voice),
  );
}
