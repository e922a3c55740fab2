// CENS.WIDEN: a long table's results with a row for each sample, so that they pair up or add up.
import { type Argument, type Cell, MAX_CELLS, type Table, cellsOf, isBlank, quoted, shapeOf } from "../../cells/cell";
import { foldedKey, shownKey } from "../../cells/groups";
import { readChoice } from "../../cells/options";
import { isAbsent, linesOf } from "../../cells/relations/lines";
import { badInput } from "../../core/refusal";

export const REPEATS = ["refuse", "first"] as const;

export function widen(...[values, samples, names, wanted, repeats]: Argument[]): Table {
  const cells = cellsOf(values, "values");
  const mustAgree = readChoice(repeats, "repeats", REPEATS) === "refuse";
  const keyLines = isAbsent(samples) ? [] : linesOf(samples);
  const nameCells = isAbsent(names) ? undefined : cellsOf(names, "names");
  if (shapeOf(values).columns !== 1 || [keyLines[0], nameCells].some((line) => line && line.length !== cells.length)) {
    throw badInput(
      "values must be one column, and samples and names need a row for each of its cells. Select the same rows.",
    );
  }
  const folded = new Map<Cell, string>();
  const fold = (cell: Cell): string =>
    folded.get(cell) ?? (folded.set(cell, foldedKey(shownKey(cell))).get(cell) as string);
  const wantedCells = nameCells ? cellsOf(wanted, "wanted") : [""];
  const columnOf = new Map(wantedCells.map((cell, j) => [fold(cell), j]));
  if (columnOf.size !== wantedCells.length || columnOf.size === 0)
    throw badInput("wanted must list the names to keep, each once.");
  const present = new Set(nameCells?.map(fold));
  const unknown = nameCells && wantedCells.find((cell) => !present.has(fold(cell)));
  if (unknown !== undefined) throw badInput(`No row has ${quoted(unknown)} in names. Check the spelling.`);

  const rows = new Map<string, Table[number]>();
  cells.forEach((cell, i) => {
    const keys = keyLines.map((line) => line.at(i));
    // Rows that name no sample would otherwise pass for one.
    if (keys.length > 0 && keys.every(isBlank)) return;
    const id = keys.map(fold).join(" ");
    const row = rows.get(id) ?? wantedCells.map(() => "");
    rows.set(id, row);
    if (rows.size * row.length > MAX_CELLS)
      throw badInput("The result passes the limit of 1,048,576 cells. Keep fewer names.");
    const j = nameCells ? columnOf.get(fold(nameCells[i])) : 0;
    if (j === undefined || isBlank(cell)) return;
    if (row[j] === "" || row[j] === "NA")
      row[j] = typeof cell === "number" && Number.isFinite(cell) ? cell : String(cell);
    else if (mustAgree && cell !== "NA" && foldedKey(row[j]) !== foldedKey(cell)) {
      throw badInput(
        `${quoted([...keys, nameCells?.[i] ?? ""].filter((key) => !isBlank(key)).join(", "))} has both ${quoted(row[j])} and ${quoted(cell)}. Add a column that tells them apart, or give "first" as repeats.`,
      );
    }
  });
  if (rows.size === 0) throw badInput("No row names a sample. Select the columns that tell the samples apart.");
  return [...rows.values()];
}
