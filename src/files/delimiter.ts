// Finds the character that separates a text file's fields.
import Papa from "papaparse";
import { tallied } from "../core/numerics/lists";
import { badInput } from "../core/refusal";
import { isResult } from "../tables/layout";

/** A comma also marks decimals and stands in prose, so it comes last and must explain clearly more rows. */
const DELIMITERS = ["\t", ";", "|", ","];
const ROWS_JUDGED = 200;

/** The rows that split into the commonest number of fields, where that is more than one. */
function consistentRows(text: string, delimiter: string): { rows: number; fields: number } {
  const { data } = Papa.parse<string[]>(text, { delimiter, preview: ROWS_JUDGED, skipEmptyLines: "greedy" });
  const tally = tallied(data.map(({ length }) => length));
  const single = tally.get(1) ?? 0;
  tally.delete(1);
  const split = [...tally.values()].reduce((total, count) => total + count, 0);
  const [fields, rows] = [...tally].reduce((best, next) => (next[1] > best[1] ? next : best), [1, 0]);
  return { rows: 4 * split < single ? 0 : rows, fields };
}

export function chooseDelimiter(text: string): string {
  const lines = text
    .slice(0, 50_000)
    .split("\n")
    .slice(0, ROWS_JUDGED)
    .map((line) => line.trim())
    .filter(Boolean);
  const withDigits = lines.filter((line) => /^[^\p{L}]*\d/u.test(line));
  if (
    withDigits.some((line) => line.includes(",")) &&
    2 * withDigits.length >= lines.length - 2 &&
    withDigits.every(isResult)
  ) {
    // Every line is one number with a decimal comma, or two whole numbers. Only a heading can tell which.
    const heading = lines[lines.indexOf(withDigits[0]) - 1];
    if (heading === undefined && withDigits.every((line) => /^\d+,\d+$/.test(line))) {
      throw badInput(
        `A line such as "${withDigits[0]}" may be one number or two. Add a heading row, or name the delimiter.`,
      );
    }
    if (!heading?.replace(/"[^"]*"/g, "").includes(",")) return ";";
  }
  const splits = DELIMITERS.map((delimiter) => consistentRows(text, delimiter));
  const byComma = splits[splits.length - 1];
  // Decimal commas make at most one more field than the table has, so far more show that the comma separates.
  const isPlainly = splits
    .slice(0, -1)
    .every(({ rows, fields }) => rows < 0.7 * byComma.rows || (rows < byComma.rows && 2 * fields < byComma.fields));
  const scores = splits.map((split) => split.rows * (split === byComma ? 0.7 : 1));
  return isPlainly ? "," : DELIMITERS[scores.indexOf(Math.max(...scores))];
}
