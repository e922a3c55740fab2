// From a command's flags to the choices of a question, by way of the fields that the wizard shows.
import { quoted } from "../cells/cell";
import { shortList } from "../cells/wording";
import { badInput } from "../core/refusal";
import type { Choices } from "../studies/choices";
import { parseTyped } from "../studies/numbers";
import type { Field, Option, Question } from "../studies/question";
import { holdsSeveralAnalytes } from "../studies/reading/understanding";
import type { Situation } from "../studies/study";

/** What was typed after each flag, such as "--limit", in order. */
export type GivenFlags = Readonly<Record<string, readonly string[]>>;

/** These say which results are meant, so they are set before anything is suggested from the results. */
const SAMPLE_PICKERS = ["--dataset", "--where"];

const PAIR_PICKERS = ["--first", "--second"];

const OPTIONS_LISTED = 40;

function folded(text: string | number): string {
  return String(text).trim().toLowerCase();
}

/** What is typed before the value. */
function prefixOf({ key }: Field): string {
  return key === undefined ? "" : `${key}=`;
}

function nameOf(field: Field): string {
  return `${field.flag} ${prefixOf(field)}`.trim();
}

function textsFor(field: Field, given: GivenFlags): string[] {
  const prefix = prefixOf(field);
  return (given[field.flag] ?? [])
    .filter((text) => folded(text.slice(0, prefix.length)) === folded(prefix))
    .map((text) => text.slice(prefix.length));
}

function spelling([value, label]: Option): string {
  return typeof value === "string" ? value : label;
}

function listed(options: readonly Option[]): string {
  return shortList(
    options.map((option) => `"${spelling(option)}"`),
    OPTIONS_LISTED,
  );
}

function optionNamed(field: Field & { options: readonly Option[] }, text: string): Option[0] {
  const found =
    field.options.find((option) => spelling(option) === text) ??
    field.options.find((option) => [spelling(option), option[1]].map(folded).includes(folded(text)));
  if (!found) throw badInput(`${nameOf(field)} has no option ${quoted(text)}. Choose from: ${listed(field.options)}.`);
  return found[0];
}

function changesFor(field: Field, texts: readonly string[]): Partial<Choices> {
  if (field.kind === "several") return field.set([...new Set(texts.map((text) => optionNamed(field, text)))]);
  if (texts.length > 1) throw badInput(`${nameOf(field)} takes one value, and was given ${texts.length}.`);
  const [text] = texts;
  if (field.kind === "choice") return field.set(optionNamed(field, text));
  if (field.kind === "text") return field.set(text);
  const value = parseTyped(text, ".");
  if (!Number.isFinite(value))
    throw badInput(`${nameOf(field)} needs a number, and ${quoted(text)} is not clearly one.`);
  return field.set(value);
}

/** Setting a field may change those after it, so the fields are asked for again each time. */
function withFlags(question: Question, situation: Situation, given: GivenFlags): Situation {
  const done = new Set<string>();
  for (;;) {
    const field = question.fields(situation).find((one) => !done.has(nameOf(one)) && textsFor(one, given).length > 0);
    if (!field) return situation;
    done.add(nameOf(field));
    situation = { ...situation, choices: { ...situation.choices, ...changesFor(field, textsFor(field, given)) } };
  }
}

function requireAllUsed(fields: readonly Field[], given: GivenFlags, name: string): void {
  for (const [flag, texts] of Object.entries(given)) {
    const takers = fields.filter((field) => field.flag === flag);
    const stray = texts.find((text) => !takers.some((field) => textsFor(field, { [flag]: [text] }).length > 0));
    if (stray === undefined) continue;
    if (takers.length > 0)
      throw badInput(
        `${flag} ${quoted(stray)} does not apply here. Start it with one of: ${takers.map((field) => `"${prefixOf(field)}"`).join(", ")}.`,
      );
    const used = [...new Set(fields.map((field) => field.flag))];
    throw badInput(`The question "${name}" does not use ${flag} here. It takes: ${used.join(", ") || "no flags"}.`);
  }
}

function analytesOf({ understanding }: Situation): Set<string> {
  if (!understanding || !holdsSeveralAnalytes(understanding)) return new Set();
  const keys = understanding.keyColumns.flatMap(({ isAnalyte, keys }) => (isAnalyte ? keys : []));
  return new Set([...keys, ...understanding.datasets.map(({ name }) => name)].map(folded));
}

/** The wizard shows which analyte it starts with. A script has nobody to see that. */
function requireAnalytesNamed(open: readonly Field[], situation: Situation): void {
  const analytes = analytesOf(situation);
  const requests = open.flatMap((field) => {
    // A pair from two analytes leaves none out.
    if (field.kind !== "choice" || field.options.length <= (PAIR_PICKERS.includes(field.flag) ? 2 : 1)) return [];
    const taken = field.options.find(([value]) => value === field.value);
    if (taken?.[0] === undefined || ![spelling(taken), taken[1]].some((text) => analytes.has(folded(text)))) return [];
    const example = `${field.flag} "${prefixOf(field)}${spelling(taken)}"`;
    return [`The table holds several analytes. Name one, as in ${example}. Choose from: ${listed(field.options)}.`];
  });
  if (requests.length > 0) throw badInput(requests.join("\n"));
}

/** As it would be typed. Empty where the field holds nothing. */
function asFlags(field: Field): string[] {
  const values = field.kind === "several" ? field.value : [field.value];
  return values.flatMap((value) => {
    if (value === undefined || value === "") return [];
    const option = "options" in field ? field.options.find(([candidate]) => candidate === value) : undefined;
    const text = prefixOf(field) + (option ? spelling(option) : value);
    return [`${field.flag} ${/^[\w.-]+$/.test(text) ? text : `"${text}"`}`];
  });
}

/** `assumed` lists, as flags, the main choices that were left to the question. */
export async function chooseByFlags(
  question: Question,
  start: Situation,
  given: GivenFlags,
): Promise<{ situation: Situation; assumed: string[] }> {
  const pickers = Object.fromEntries(Object.entries(given).filter(([flag]) => SAMPLE_PICKERS.includes(flag)));
  const picked = withFlags(question, start, pickers);
  const suggested = { ...picked, choices: { ...picked.choices, ...(await question.suggest?.(picked)) } };
  const situation = withFlags(question, suggested, given);
  const fields = question.fields(situation);
  requireAllUsed(fields, given, situation.choices.question);
  const open = fields.filter((field) => textsFor(field, given).length === 0);
  requireAnalytesNamed(open, situation);
  const isMain = (field: Field): boolean => !field.fold && !(field.kind === "choice" && field.options.length < 2);
  return { situation, assumed: open.filter(isMain).flatMap(asFlags) };
}
