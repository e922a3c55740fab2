// The command line's answers to what the wizard would show and ask.
import { quoted } from "../cells/cell";
import { BINARY_MEANINGS, foldedFlag, readFlagKey } from "../cells/flags";
import { foldedKey } from "../cells/groups";
import { badInput } from "../core/refusal";
import { withOnly, withRole } from "../tables/corrections";
import { type Grid, type Layout, ROLES, type Role, columnLetters, headingOf } from "../tables/layout";
import { ROW_QUESTION } from "../tables/odd-rows";
import { type Answers, COLUMN_QUESTION, FLAG_QUESTION, type Question, binaryQuestion } from "../tables/questions";

const ROLE_FLAGS = ["result", "flag", "group", "analyte", "unit", "date", "standard", "sampleType", "ignore"] as const;

export interface LayoutFlags extends Partial<Record<(typeof ROLE_FLAGS)[number], string[]>> {
  lod?: string;
  loq?: string;
  flagMeans?: string[];
  zero?: string;
  negative?: string;
  measured?: string;
  tables?: string;
  blankNames?: string;
  blankResults?: string;
  fill?: string;
  estimates?: string;
  beside?: string;
  role?: string[];
  skipRow?: string[];
  keepRow?: string[];
}

/** `--lod` and `--loq` take a number or a column. */
export function limitFlag(text: string | undefined): number | undefined {
  if (text === undefined || !/^[\d.+-]/.test(text)) return undefined;
  if (!(Number(text) > 0))
    throw badInput(`The limit ${quoted(text)} is not a positive number. Write it with a decimal point, as in 0.5.`);
  return Number(text);
}

/** Naming columns for a role replaces those that detection gave it. `--role` changes one column, and no other. */
export function withNamedColumns(grid: Grid, layout: Layout, flags: LayoutFlags): Layout {
  const headings = layout.roles.map((_, column) => headingOf(grid, layout, column));
  const find = (name: string, flag: string): number => {
    const byHeading = headings.findIndex((heading) => foldedKey(heading) === foldedKey(name));
    const column = byHeading >= 0 ? byHeading : headings.findIndex((_, i) => columnLetters(i) === name.toUpperCase());
    if (column < 0)
      throw badInput(
        `--${flag}: there is no column ${quoted(name)}. The headings are: ${headings.filter(Boolean).join(", ")}.`,
      );
    return column;
  };
  const named: [Role, string[] | undefined][] = [
    ...ROLE_FLAGS.map((role): [Role, string[] | undefined] => [role, flags[role]]),
    ...(["lod", "loq"] as const).map((role): [Role, string[] | undefined] => [
      role,
      flags[role] && !limitFlag(flags[role]) ? [flags[role]] : undefined,
    ]),
  ];
  const refined = named.reduce(
    (next, [role, names]) =>
      names
        ? withOnly(
            next,
            role,
            names.map((name) => find(name, role.replace("Type", "-type"))),
          )
        : next,
    layout,
  );
  return (flags.role ?? []).reduce((next, entry) => {
    const split = entry.lastIndexOf("=");
    const role = (Object.keys(ROLES) as Role[]).find(
      (name) =>
        name.toLowerCase() ===
        entry
          .slice(split + 1)
          .replace(/[ -]/g, "")
          .toLowerCase(),
    );
    if (split < 1 || !role)
      throw badInput(
        `--role: write ${quoted(entry)} as "column=role". The roles are: ${Object.keys(ROLES).join(", ")}.`,
      );
    return withRole(next, find(entry.slice(0, split).trim(), "role"), role);
  }, refined);
}

export function answersFrom(flags: LayoutFlags, { roles }: Layout): Answers {
  const {
    flagMeans = [],
    skipRow = [],
    keepRow = [],
    zero,
    negative,
    measured,
    tables,
    beside,
    fill,
    estimates,
  } = flags;
  const { yesMeans, stated } = readFlagKey(flagMeans);
  const entries = [
    ...Object.entries({ zero, negative, measured, tables, beside, fill, estimates }),
    ["blank-names", flags.blankNames],
    ["blank-results", flags.blankResults],
    ...skipRow.map((label) => [ROW_QUESTION + foldedKey(label), "skip"]),
    ...keepRow.map((label) => [ROW_QUESTION + foldedKey(label), "keep"]),
    ...roles.map((_, column) => [binaryQuestion(column), yesMeans]),
    ...[...stated].map(([flag, meaning]) => [
      FLAG_QUESTION + foldedFlag(flag),
      meaning === "nondetect" ? "censored" : meaning,
    ]),
  ];
  return Object.fromEntries(entries.filter(([, answer]) => answer !== undefined));
}

/** An open question, with the flag that answers it. */
export function asFlagRequest({ id, text, choices, subject }: Question): string {
  const values = choices.map(([value]) => value).join("|");
  if (id.startsWith(FLAG_QUESTION))
    return `${text} Answer with --flag-means "${id.slice(FLAG_QUESTION.length).toUpperCase()}=${values}".`;
  if (id.startsWith(ROW_QUESTION)) {
    const label = id.slice(ROW_QUESTION.length);
    return `${text} Answer with --keep-row "${label}" if it is a sample's results, or --skip-row "${label}".`;
  }
  if (id.startsWith(COLUMN_QUESTION))
    return `${text} Answer with --role "${subject || columnLetters(Number(id.slice(COLUMN_QUESTION.length)))}=${values}".`;
  if (id.startsWith("binary"))
    return `${text} Answer with --flag-means ${BINARY_MEANINGS.join("|")}, or --ignore that column.`;
  return `${text} Answer with --${id} ${values}.`;
}
