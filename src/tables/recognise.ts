// Finds a table's format by its headings, and what the format proposes for each column.
import { remembered } from "../cells/remembered";
import type { Evidence } from "./evidence";
import { FORMATS, type Format } from "./formats";
import type { Layout } from "./layout";
import { type Proposal, namesKeyOnly } from "./vocabulary";

/** A leading "d_" is kept, since it is all that marks ProUCL's flags. */
function spelling(heading: string): string {
  return heading
    .normalize("NFKD")
    .toLowerCase()
    .replace(/^d_|[^a-z\d*]/g, (text) => (text === "d_" ? text : ""));
}

const patternsOf = remembered((list: string): RegExp[] =>
  list.split(" ").map((name) => new RegExp(`^${spelling(name).replace("*", ".*")}$`)),
);

/** The columns whose headings are in the list, in its order. */
export function columnsHeaded(list: string, headings: readonly string[]): number[] {
  const spelled = headings.map(spelling);
  return [
    ...new Set(patternsOf(list).flatMap((pattern) => [...spelled.keys()].filter((i) => pattern.test(spelled[i])))),
  ];
}

export function recognise(headings: readonly string[]): Format | undefined {
  return FORMATS.find(
    ({ signature: [list, needed], columns, wide }) =>
      columnsHeaded(list, headings).length >= needed &&
      (wide || columnsHeaded(columns.result ?? "", headings).length > 0),
  );
}

export function formatOf({ judgement }: Layout): Format | undefined {
  return FORMATS.find(({ name }) => name === judgement?.format);
}

export function stemOf(format: Format | undefined, heading: string): string | undefined {
  return format?.stem?.exec(spelling(heading))?.slice(1).find(Boolean);
}

/** Puts the format's proposals in the place of the vocabulary's. */
export function propose(format: Format, columns: readonly Evidence[]): void {
  const headings = columns.map(({ heading }) => heading);
  const supplied = new Set<Proposal>();
  for (const [proposal, list] of Object.entries(format.columns) as [Proposal, string][]) {
    const listed = columnsHeaded(list, headings).map((i) => columns[i]);
    const filled = listed.filter(({ distinct }) => distinct.length > 0);
    const several = format.wide || proposal === "flag" || proposal === "subdivision";
    const taken = several ? filled : [filled[0] ?? (proposal === "result" ? listed[0] : undefined)];
    for (const column of listed.filter(({ documented }) => !documented)) {
      // A second name for the site or the analyte may still part what the first one pools.
      const spare = proposal === "site" || proposal === "analyte" ? "identifier" : "provenance";
      if (taken.includes(column)) Object.assign(column, { named: proposal, documented: true });
      else if (!format.wide) Object.assign(column, { named: spare, documented: true });
    }
    if (taken.some(Boolean)) supplied.add(proposal);
  }
  if (format.wide) return;
  for (const column of columns.filter(({ documented }) => !documented)) {
    const { named, heading } = column;
    // People add columns of their own, and leave the format's out.
    const added =
      named === "site" ? namesKeyOnly(heading) : named !== undefined && !supplied.has(named) && heading.length <= 20;
    if (!added || (named === "site" && supplied.has(named)))
      column.named = named === undefined && !supplied.has("site") && columns.length < 15 ? undefined : "provenance";
  }
}
