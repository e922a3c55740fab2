// A formula's table, and an overview, on the page.
import type { Table } from "../../cells/cell";
import { tallied } from "../../core/numerics/lists";
import { Refusal } from "../../core/refusal";
import type { Block, Overview } from "../../studies/study";
import { partsAcross } from "../overview-parts";
import { keyCount } from "../sheet/table-format";
import { signed } from "../tones";
import { type Numbers, cellTexts } from "./cell-texts";
import { type Markup, markup } from "./markup";

const NARROW_UP_TO = 4;

/** The longest note that has room beside so many columns. A longer one stands under its row. */
function roomForNote(columns: number): number {
  return columns <= NARROW_UP_TO ? 180 : columns <= 6 ? 80 : columns <= 14 ? 48 : 14;
}

/** A table with more columns is printed across the long side of the paper. */
const UPRIGHT_UP_TO = 10;

/** Shorter text is kept on one line. */
const UNBROKEN = { narrow: 36, broad: 20 };

/** A table of more rows may be split between pages. */
const WHOLE_UP_TO = 12;

/** The long notes that several rows share. Each is printed once, under the table. */
function sharedNotes(notes: readonly string[], room: number): string[] {
  return [...tallied(notes)].flatMap(([note, count]) => (note.length > room && count > 1 ? [note] : []));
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

/** A line would otherwise end inside "p-value". */
function unbrokenWords(text: string): Markup[] {
  return text
    .split(/(\S+-\S+)/)
    .map((part, i) => (i % 2 ? markup`<span class="short">${part}</span>` : markup`${part}`));
}

function tableMarkup(table: Table, numbers: Numbers): Markup {
  const [header, ...rows] = table;
  const columns = figureColumns(table);
  const size = columns.length <= NARROW_UP_TO ? "narrow" : "broad";
  const keys = keyCount(table);
  const texts = cellTexts(table, keys, numbers);
  const kinds = header.map((_, j) =>
    j < keys || rows.every(({ [j]: cell }) => typeof cell === "string" && !/^[<>[]?-?\d/.test(cell))
      ? "text"
      : "number",
  );
  const notes = rows.map((row) => (header.at(-1) === "Note" ? String(row.at(-1)) : ""));
  const room = roomForNote(columns.length);
  const shared = new Map(sharedNotes(notes, room).map((note, i) => [note, `[${i + 1}]`]));
  const standsUnder = (note: string): boolean => note.length > room && !shared.has(note);
  const hasNoteColumn = notes.some((note) => note !== "" && !standsUnder(note));

  const body = notes.map((note, i) => {
    const cells = columns.map((j) => {
      const [tag, text] = [j < keys ? "th" : "td", texts[i][j]];
      return markup`<${tag}${j < keys && markup` scope="row"`} class="${kinds[j]}${text.length <= UNBROKEN[size] && " short"}">${text}</${tag}>`;
    });
    const beside =
      hasNoteColumn &&
      markup`<td class="note${note.length <= UNBROKEN.broad && " short"}">${!standsUnder(note) && (shared.get(note) ?? note)}</td>`;
    const under =
      standsUnder(note) &&
      markup`<tr><td class="note under" colspan="${columns.length + Number(hasNoteColumn)}">${note}</td></tr>`;
    return markup`<tbody><tr>${cells}${beside}</tr>${under}</tbody>\n`;
  });
  const headings = columns.map(
    (j) => markup`<th scope="col" class="${kinds[j]}">${unbrokenWords(String(header[j]))}</th>`,
  );
  const footnotes = [...shared].map(([note, mark]) => `${mark} ${note}`);
  if (rows.some((row) => row.some((cell) => /\bgenexp\b/.test(String(cell)))))
    footnotes.push("genexp is the generalized exponential distribution.");
  return markup`<div class="scroll" tabindex="0"><table class="${size}">
<thead><tr>${headings}${hasNoteColumn && markup`<th scope="col" class="note">Note</th>`}</tr></thead>
${body}</table></div>
${footnotes.map((text) => markup`<p class="footnote">${text}</p>\n`)}`;
}

export function blockMarkup({ title, result }: Block, numbers: Numbers): Markup {
  const isShort = result instanceof Refusal || result.length <= WHOLE_UP_TO;
  return markup`<section class="${isShort ? "whole" : "long"}"><h3>${title}</h3>
${result instanceof Refusal ? markup`<p class="quiet">Not computed. ${result.message}</p>` : tableMarkup(result, numbers)}</section>\n`;
}

function gridMarkup({ columns, rows }: Pick<Overview, "columns" | "rows">): Markup {
  const body = rows.map(
    ({ label, cells }) =>
      markup`<tr><th scope="row">${label}</th>${cells.map(
        ({ text, tone }) => markup`<td class="${tone}">${signed(text, tone)}</td>`,
      )}</tr>\n`,
  );
  return markup`<div class="scroll" tabindex="0"><table class="overview">
<thead><tr><td></td>${columns.map((heading) => markup`<th scope="col">${heading}</th>`)}</tr></thead>
<tbody>${body}</tbody></table></div>\n`;
}

export function overviewMarkup(overview: Overview): Markup {
  const [{ title, caption, rows }, parts] = [overview, partsAcross(overview)];
  return markup`<section class="${rows.length * parts.length <= WHOLE_UP_TO ? "whole" : "long"}"><h2>${title}</h2><p class="quiet lead-in">${caption}</p>
${parts.map(gridMarkup)}</section>\n`;
}
