// One look at every result with its flags, for the questions that the numbers raise.
import type { Cell } from "../cells/cell";
import { FLAG_PRECEDENCE, type FlagMeaning } from "../cells/flags";
import { markOf, readCell } from "../cells/notation";
import { remembered } from "../cells/remembered";
import { type Steps, eachRow } from "../core/steps";
import { glanceAt } from "./evidence";
import { flagMeanings } from "./flag-questions";
import { type Grid, type Layout, columnsWith, isEmptyRow } from "./layout";
import type { Question } from "./questions";
import { type Run, type Source, cellIn, lengthOf, positionIn } from "./sources";

/** How many results are of some kind, and the first of them. */
export interface Instances {
  count: number;
  column: number;
  cell: Cell;
}

export interface Glimpse {
  value: number;
  /** `flagged` is a number that only its flag makes a nondetect, and `below` is one written with "<". */
  kind: "measured" | "flagged" | "below";
  lod: number;
  loq: number;
  column: number;
  /** Such as "*", or "". */
  mark: string;
}

export interface Survey {
  /** With no flag that speaks of censoring. */
  zeros?: Instances;
  negatives?: Instances;
  blanks?: Instances;
  /** By the mark, such as "*" or "nb". */
  marks: Map<string, Instances>;
  nondetects: number;
  results: number;
  /** Some of each analyte's positive numbers. */
  analytes: Glimpse[][];
}

const GLIMPSES = 20_000;

function counting(found: Instances | undefined, run: Run, index: number, cell: Cell): Instances {
  if (!found) return { count: 1, column: positionIn(run, index).column, cell };
  found.count++;
  return found;
}

export function* surveyOf(
  grid: Grid,
  layout: Layout,
  sources: readonly Source[],
  questions: readonly Question[],
): Steps<Survey> {
  const survey: Survey = { marks: new Map(), nondetects: 0, results: 0, analytes: [] };
  const readersOf = remembered((column: number) => flagMeanings(questions, column));
  const read = remembered((text: string) => ({ reading: readCell(text, () => "point"), mark: markOf(text) }));
  const [analyteColumn] = columnsWith(layout, "analyte");
  const resultColumns = columnsWith(layout, "result");
  // A subject of a survey who gave no sample has a row with no result at all.
  const wasSampled = (row: number): boolean =>
    resultColumns.length > 2
      ? resultColumns.some((column) => (grid[row][column] ?? "") !== "")
      : !isEmptyRow(grid[row]);
  function* add({ results, flags, lod, loq }: Source): Steps {
    const length = lengthOf(results);
    const share = GLIMPSES / (length * sources.length);
    const inRow = positionIn(results, length - 1).row === positionIn(results, 0).row;
    const readers = flags.map((run) => readersOf(positionIn(run, 0).column));
    const glimpses = new Map<Cell, Glimpse[]>();
    yield* eachRow(0, length, (i) => {
      const cell = cellIn(grid, results, i);
      let flag: FlagMeaning = "detected";
      for (let j = 0; j < flags.length; j++) {
        const reader = inRow ? readersOf(positionIn(flags[j], i).column) : readers[j];
        const meaning = reader(cellIn(grid, flags[j], i));
        if (meaning && meaning !== flag && FLAG_PRECEDENCE.indexOf(meaning) < FLAG_PRECEDENCE.indexOf(flag))
          flag = meaning;
      }
      const text = typeof cell === "string" ? read(cell) : undefined;
      const kind = text?.reading.kind ?? "measured";
      const value = text ? ("value" in text.reading ? text.reading.value : NaN) : Number(cell);
      if (text?.mark) survey.marks.set(text.mark, counting(survey.marks.get(text.mark), results, i, cell));
      const low = flag !== "detected" && flag !== "missing" && flag !== "greater";
      if (low || kind === "below" || kind === "nondetect" || kind === "unquantified") survey.nondetects++;
      // Beside a flag and an LOD, a code such as -88 only fills the cell.
      if (
        kind === "measured" &&
        value < 0 &&
        !(flag === "nondetect" && lod && glanceAt(cellIn(grid, lod, i)).number > 0)
      )
        survey.negatives = counting(survey.negatives, results, i, cell);
      if (kind === "measured" && value === 0 && flag === "detected")
        survey.zeros = counting(survey.zeros, results, i, cell);
      if (kind === "blank" && flag === "detected") {
        if (inRow || wasSampled(positionIn(results, i).row)) survey.blanks = counting(survey.blanks, results, i, cell);
      } else survey.results++;
      // The golden ratio picks rows evenly, whatever cycle the analytes come in.
      if (
        !(value > 0) ||
        flag === "missing" ||
        flag === "greater" ||
        kind === "above" ||
        (i * 0.6180339887) % 1 >= share
      )
        return;
      const { row, column } = positionIn(results, i);
      const analyte = grid[row][analyteColumn] ?? "";
      const limitIn = (run: Run | undefined): number => (run ? glanceAt(cellIn(grid, run, i)).number : NaN);
      if (!glimpses.has(analyte)) glimpses.set(analyte, []);
      glimpses.get(analyte)?.push({
        value,
        kind: kind === "below" ? kind : low ? "flagged" : "measured",
        lod: limitIn(lod),
        loq: limitIn(loq),
        column,
        mark: text?.mark ?? "",
      });
    });
    survey.analytes.push(...glimpses.values());
  }
  for (const source of sources) {
    yield* add(source);
    yield;
  }
  return survey;
}
