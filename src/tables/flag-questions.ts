// What each flag means, where it does not speak for itself.
import { type Cell, isErrorValue, quoted } from "../cells/cell";
import {
  ANY_OTHER_FLAG,
  BINARY_MEANINGS,
  FLAG_PRECEDENCE,
  type FlagMeaning,
  STATED_MEANINGS,
  type StatedMeaning,
  binaryFlagMeaning,
  binaryMeaningOfHeading,
  foldedFlag,
  saysCensored,
  selfEvidentMeaning,
  truthOf,
} from "../cells/flags";
import { remembered } from "../cells/remembered";
import { glanceAt, judgedRows } from "./evidence";
import type { Format } from "./formats";
import { type Grid, type Layout, columnName, columnsWith, distinctCells, headingOf } from "./layout";
import { markingOf } from "./marks";
import { partitionOf } from "./partition";
import { type Answers, FLAG_QUESTION, type Question, answerTo, binaryQuestion } from "./questions";
import { formatOf } from "./recognise";
import { resultsServed } from "./sources";

/** Qualifiers that remark on a detect in the US EPA's lists, and GWSDAT's marks for kinds of analyte. */
const REMARKS_ON_DETECTS = new Set(["b", "d", "e", "h", "jb", "bj", "est", "e-acc", "redox", "notinnapl"]);

/** A column with more unknown flags than this is hardly a column of flags, and the rest show as problems. */
const MAX_FLAG_QUESTIONS = 30;
const FLAGGED_ROWS_JUDGED = 300;

export const FLAG_CHOICES: Question["choices"] = [
  ["detected", "Only a remark; the result stands"],
  ["censored", "It is a nondetect"],
  ["unquantified", "It lies between the LOD and the LOQ"],
  ["greater", "It is above the number shown"],
  ["missing", "Leave the result out"],
];

function firstRowsWith(grid: Grid, { firstRow, lastRow }: Layout, column: number, cell: Cell, most: number): number[] {
  const rows: number[] = [];
  for (let row = firstRow; row <= lastRow && rows.length < most; row++) if (grid[row][column] === cell) rows.push(row);
  return rows;
}

/** A letter that remarks on a detect in the US marks a nondetect elsewhere: D is "diluted", or "below the detection limit". */
function mayMarkNondetects(grid: Grid, layout: Layout, column: number, flag: Cell, american: boolean): boolean {
  const flagged = firstRowsWith(grid, layout, column, flag, FLAGGED_ROWS_JUDGED);
  const rows = [...new Set([...flagged, ...judgedRows(grid, layout, 1)])];
  const [analyte] = columnsWith(layout, "analyte");
  const groups = partitionOf(rows.map((row) => grid[row][analyte] ?? ""));
  const numberAt = (row: number, at: number): number => glanceAt(grid[row][at] ?? null).number;
  const isMarked = (i: number): boolean | undefined => {
    const cell = grid[rows[i]][column] ?? "";
    return cell === flag
      ? true
      : (selfEvidentMeaning(foldedFlag(cell)) ?? "detected") === "detected"
        ? false
        : undefined;
  };
  return resultsServed(grid, layout, column)
    .slice(0, 3)
    .some((result) => {
      const { count, empty, tied, low } = markingOf(
        Float64Array.from(rows, (row) => numberAt(row, result)),
        groups,
        isMarked,
      );
      const atLimit = flagged.filter((row) =>
        columnsWith(layout, "lod", "loq").some((limit) => numberAt(row, limit) === numberAt(row, result)),
      );
      if (empty > 0.5 || 2 * atLimit.length > flagged.length || (count >= 3 && tied >= 0.9 && !(low < 0.8)))
        return true;
      // A diluted sample is a strong one.
      return foldedFlag(flag) === "d" && !american && low > 0.6;
    });
}

/** "<~Q" or "U;H": the strongest of its parts, where all are known. */
function meaningOfParts(cell: Cell, format: Format | undefined): StatedMeaning | undefined {
  const parts = String(cell)
    .split(/[~;,|/ ]+/)
    .map(foldedFlag)
    .filter(Boolean);
  const meanings = parts.map((part) => {
    const stated = format?.flags?.[part] ?? (REMARKS_ON_DETECTS.has(part) && part !== "d" ? "detected" : undefined);
    return stated ? STATED_MEANINGS[stated] : selfEvidentMeaning(part);
  });
  const strongest = FLAG_PRECEDENCE.find((meaning) => meanings.includes(meaning));
  const contradicts = meanings.includes("greater") && (meanings.includes("below") || meanings.includes("nondetect"));
  if (parts.length < 2 || meanings.includes(undefined) || contradicts || strongest === "low") return undefined;
  return strongest === "below" || strongest === "nondetect" ? "censored" : strongest;
}

function exampleOf(grid: Grid, layout: Layout, column: number, flag: Cell): string {
  const [row] = firstRowsWith(grid, layout, column, flag, 1);
  const result = grid[row]?.[resultsServed(grid, layout, column)[0]] ?? "";
  return `It stands in ${columnName(grid, layout, column)}, first beside ${result === "" ? "a blank result" : `the result ${quoted(result)}`}.`;
}

export function flagQuestions(grid: Grid, layout: Layout, answers: Answers): Question[] {
  const questions = new Map<string, Question>();
  const format = formatOf(layout);
  const columns = columnsWith(layout, "flag").filter((column) => resultsServed(grid, layout, column).length > 0);
  const spellings = columns.map((column) => {
    const cells = distinctCells(grid, layout, column, 1000).filter((cell) => !isErrorValue(cell));
    return new Map(cells.map((cell): [string, Cell] => [foldedFlag(cell), cell]).filter(([flag]) => flag !== ""));
  });
  // A documented column of yes and no decides, so that any other flag only remarks.
  const decided = format?.yesMeans !== undefined && !format.wide;
  columns.forEach((column, at) => {
    const flags = spellings[at];
    const heading = headingOf(grid, layout, column);
    const codesAreKnown = format?.flags?.["1"] !== undefined && format.yesMeans === undefined;
    if (flags.size > 0 && !codesAreKnown && [...flags.keys()].every((flag) => truthOf(flag) !== undefined)) {
      const yes = [...flags].find(([flag]) => truthOf(flag))?.[1];
      const example =
        yes === undefined ? "" : ` ${exampleOf(grid, layout, column, yes).replace(/^.*, first/, "It first stands")}`;
      questions.set(binaryQuestion(column), {
        id: binaryQuestion(column),
        subject: heading,
        topic: columnName(grid, layout, column),
        text: `What does 1, TRUE or Y mean in ${columnName(grid, layout, column)}?${example}`,
        choices: [
          ["detected", "The value was measured"],
          ["censored", "It is a nondetect"],
          ["greater", "It is above the number shown"],
        ],
        answer: answers[binaryQuestion(column)] ?? binaryMeaningOfHeading(heading) ?? format?.yesMeans,
      });
      return;
    }
    const isFreeText = /comment|note|bemerkung|^remarks?$/i.test(heading);
    const american = flags.has("u") || flags.has("j");
    for (const [spelling, cell] of flags) {
      const isProse = isFreeText && spelling.length > 2 && !saysCensored(cell);
      const id = FLAG_QUESTION + (isProse ? ANY_OTHER_FLAG : spelling);
      if (selfEvidentMeaning(spelling) || questions.size >= MAX_FLAG_QUESTIONS || questions.has(id)) continue;
      const assumed = (): string | undefined => {
        if (isProse) return "detected";
        if (!layout.judgement) return REMARKS_ON_DETECTS.has(spelling) ? "detected" : undefined;
        const known = format?.flags?.[spelling] ?? meaningOfParts(cell, format);
        if (known || (decided && !spelling.includes("r") && !/[<>]/.test(spelling))) return known ?? "detected";
        const isRemark =
          REMARKS_ON_DETECTS.has(spelling) &&
          !(spelling.length === 1 && mayMarkNondetects(grid, layout, column, cell, american));
        return isRemark ? "detected" : undefined;
      };
      questions.set(id, {
        id,
        topic: isProse ? `any other remark in ${columnName(grid, layout, column)}` : quoted(cell),
        text: isProse
          ? `What do the other remarks in ${columnName(grid, layout, column)} mean?`
          : `What does the flag ${quoted(cell)} mean? ${exampleOf(grid, layout, column, cell)}`,
        choices: FLAG_CHOICES,
        answer: answers[id] ?? assumed(),
      });
    }
  });
  return [...questions.values()];
}

/** A column's flags as the answers leave them. One that is still in question counts as missing. */
export function flagMeanings(questions: readonly Question[], column: number): (cell: Cell) => FlagMeaning | undefined {
  const binary = questions.find(({ id }) => id === binaryQuestion(column));
  const yesMeans = BINARY_MEANINGS.find((meaning) => meaning === binary?.answer);
  return remembered((cell) => {
    const flag = foldedFlag(cell);
    if (flag === "") return undefined;
    if (binary) return yesMeans ? binaryFlagMeaning(truthOf(flag) === true, yesMeans) : "missing";
    const stated = answerTo(questions, FLAG_QUESTION + flag) ?? answerTo(questions, FLAG_QUESTION + ANY_OTHER_FLAG);
    return selfEvidentMeaning(flag) ?? STATED_MEANINGS[stated as StatedMeaning] ?? "missing";
  });
}
