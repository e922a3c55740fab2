/** Gravest first. `grave`: do not use the number. `warning`: it may mislead. `remark`: bear it in mind. */
export const SEVERITIES = ["grave", "warning", "remark"] as const;
export type Severity = (typeof SEVERITIES)[number];

/** Where a caution is read. */
export interface Voice {
  /** In a cell the remedy is a formula; in a study it is a table or a choice. */
  inCell: boolean;
  number(value: number, digits?: number): string;
  /** A number in the unit of the results. */
  amount(value: number): string;
}

export interface Wording<Facts> {
  severity: Severity;
  /** Follows "Warning:", so it starts in lower case. */
  text(facts: Facts, voice: Voice): string;
  /** The kinds that this one contradicts or says better. */
  overrules: readonly string[];
}

export function wording<Facts = undefined>(
  severity: Severity,
  text: string | Wording<Facts>["text"],
  overrules: readonly string[] = [],
): Wording<Facts> {
  return { severity, text: typeof text === "string" ? () => text : text, overrules };
}
