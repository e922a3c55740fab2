// A formula's table, and an overview, on the page.
import type { Table } from "../../cells/cell";
import { Refusal } from "../../core/refusal";
import type { Format } from "../../studies/numbers";
import type { Block, Overview, Tone } from "../../studies/study";
import { type Markup, markup } from "./markup";

export const TONE_SIGNS: Record<Tone, string> = { good: "✓", doubtful: "?", bad: "✗", neutral: "" };

const DIGITS = 4;
const SMALLEST_P = 0.0001;

/** In a table with more columns, a note stands under its row unless it is short. */
const NOTES_BESIDE_UP_TO = 6;
const SHORT_NOTE = 48;

/** A table with more columns is printed across the long side of the paper. */
const UPRIGHT_UP_TO = 10;

function cellText(cell: string | number, label: string, format: Format): string {
  if (typeof cell === "string") return format(cell);
  if (/\bp-value$/i.test(label)) return cell < SMALLEST_P ? `<${format(SMALLEST_P)}` : format(cell, 3);
  return format(cell, DIGITS);
}

/** The long notes that several rows share. Each is printed once, under the table. */
function sharedNotes(notes: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const note of notes) counts.set(note, (counts.get(note) ?? 0) + 1);
  return [...counts].flatMap(([note, count]) => (note.length > SHORT_NOTE && count > 1 ? [note] : []));
}

export function isWide({ result }: Block): boolean {
  return !(result instanceof Refusal) && figureColumns(result).length > UPRIGHT_UP_TO;
}

/** All but the notes, and the columns that hold nothing. */
function figureColumns([header, ...rows]: Table): number[] {
  return [...header.keys()].filter(
    (j) => !(j === header.length - 1 && header[j] === "Note") && (j === 0 || rows.some((row) => row[j] !== "")),
  );
}

function tableMarkup(table: Table, format: Format): Markup {
  const [header, ...rows] = table;
  const columns = figureColumns(table);
  // The keys of groups stand before their counts, and are never rounded.
  const keys = Math.max(Number(rows.some(([label]) => typeof label === "string")), header.lastIndexOf("n"));
  const isText = header.map(
    (_, j) => j < keys || rows.every(({ [j]: cell }) => typeof cell === "string" && !/^[<>[]?-?\d/.test(cell)),
  );
  const notes = rows.map((row) => (header.at(-1) === "Note" ? String(row.at(-1)) : ""));
  const beside = columns.length <= NOTES_BESIDE_UP_TO;
  const shared = new Map(sharedNotes(notes).map((note, i) => [note, i + 1]));
  const standsUnder = (note: string): boolean => !beside && note.length > SHORT_NOTE && !shared.has(note);
  const hasNoteColumn = notes.some((note) => note !== "" && !standsUnder(note));
  const kindOf = (j: number): string => (isText[j] ? "text" : "number");

  const body = rows.map((row, i) => {
    const mark = shared.get(notes[i]);
    const cells = columns.map((j) =>
      j < keys
        ? markup`<th scope="row">${row[j]}</th>`
        : markup`<td class="${kindOf(j)}">${cellText(row[j], String(header[j] === "Value" ? row[0] : header[j]), format)}</td>`,
    );
    const note =
      hasNoteColumn && markup`<td class="note">${mark ? `[${mark}]` : !standsUnder(notes[i]) && notes[i]}</td>`;
    const under =
      standsUnder(notes[i]) &&
      markup`<tr><td class="note under" colspan="${columns.length + Number(hasNoteColumn)}">${notes[i]}</td></tr>`;
    return markup`<tbody><tr>${cells}${note}</tr>${under}</tbody>\n`;
  });
  const headings = columns.map((j) => markup`<th scope="col" class="${kindOf(j)}">${header[j]}</th>`);
  return markup`<div class="scroll" tabindex="0"><table class="${beside ? "narrow" : "broad"}">
<thead><tr>${headings}${hasNoteColumn && markup`<th scope="col" class="note">Note</th>`}</tr></thead>
${body}</table></div>
${[...shared].map(([note, mark]) => markup`<p class="footnote">[${mark}] ${note}</p>\n`)}`;
}

export function blockMarkup({ title, result }: Block, format: Format): Markup {
  const isShort = result instanceof Refusal || result.length <= 15;
  return markup`<section class="${isShort ? "whole" : "long"}"><h3>${title}</h3>
${result instanceof Refusal ? markup`<p class="quiet">Not computed. ${result.message}</p>` : tableMarkup(result, format)}</section>\n`;
}

export function overviewMarkup({ title, caption, columns, rows }: Overview): Markup {
  const body = rows.map(
    ({ label, cells }) =>
      markup`<tr><th scope="row">${label}</th>${cells.map(
        ({ text, tone }) => markup`<td class="${tone}">${`${TONE_SIGNS[tone]} ${text}`.trim()}</td>`,
      )}</tr>\n`,
  );
  return markup`<section class="${rows.length <= 15 ? "whole" : "long"}"><h2>${title}</h2><p class="quiet lead-in">${caption}</p>
<div class="scroll" tabindex="0"><table class="overview">
<thead><tr><td></td>${columns.map((heading) => markup`<th scope="col">${heading}</th>`)}</tr></thead>
<tbody>${body}</tbody></table></div></section>\n`;
}
