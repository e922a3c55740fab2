// The `flags` argument of CENS.DATA, row by row.
import { badInput } from "../core/refusal";
import { type Argument, type Cell, cellsOf, isBlank, isErrorValue, quoted, shapeOf } from "./cell";
import {
  ANY_OTHER_FLAG,
  type FlagKey,
  type FlagMeaning,
  binaryFlagMeaning,
  binaryMeaningOfHeading,
  foldedFlag,
  selfEvidentMeaning,
  truthOf,
} from "./flags";
import { remembered } from "./remembered";

/** The text of a unit or a label, or "" for a placeholder. */
export function labelIn(cell: Cell): string {
  return cell === 0 || isBlank(cell) || /^(none|n\/?a|-+)$/i.test(String(cell).trim()) ? "" : String(cell).trim();
}

export function flagColumns(flags: Argument, length: number): (readonly Cell[])[] {
  const { rows, columns } = shapeOf(flags);
  if (rows * columns === length && !(length === 1 && cellsOf(flags, "flags")[0] === 0))
    return [cellsOf(flags, "flags")];
  if (rows === length && columns > 1)
    return Array.from({ length: columns }, (_, j) => (flags as Cell[][]).map((row) => row[j]));
  if (rows * columns <= 1 && !labelIn(cellsOf(flags, "flags")[0] ?? null)) return [];
  throw badInput(`results has ${length} cells and flags has ${rows} rows. Give a flag cell for each result.`);
}

/** A flag's meaning, or the reason that it has none. */
type FlagReader = (cell: Cell) => FlagMeaning | { reason: string } | undefined;

export function flagReader(cells: readonly Cell[], start: number, key: FlagKey): FlagReader {
  const distinct = [...new Set(start > 0 ? cells.slice(start) : cells)].filter((cell) => !isErrorValue(cell));
  const body = [...new Set(distinct.map(foldedFlag))];
  // Beside flags such as "<", a 0 is a blank cell as Excel hands it over.
  const binary =
    body.every((flag) => flag === "" || truthOf(flag) !== undefined) &&
    body.some((flag) => flag !== "" && !key.stated.has(flag));
  const yesMeans = key.yesMeans ?? (start > 0 ? binaryMeaningOfHeading(cells[0]) : undefined);
  if (binary && !yesMeans) {
    throw badInput(
      'Flags of 0/1, TRUE/FALSE or Y/N mean opposite things in different tools. Say what 1 means with flag_means: "detected", "censored" or "greater". If flags is all blank, leave it out.',
    );
  }
  const zeroIsBlank =
    !key.stated.has("0") && (!binary || body.some((flag) => flag.length > 0 && flag !== "0" && flag !== "1"));
  return remembered((cell) => {
    const flag = foldedFlag(cell);
    if (flag === "" || (cell === 0 && zeroIsBlank)) return undefined;
    if (isErrorValue(cell) && !key.stated.has(flag))
      return { reason: `has the error ${quoted(cell)} as its flag. Mend the formula in that cell.` };
    const truth = truthOf(flag);
    const meaning =
      key.stated.get(flag) ??
      selfEvidentMeaning(flag) ??
      (yesMeans && truth !== undefined && (binary || key.yesMeans) ? binaryFlagMeaning(truth, yesMeans) : undefined) ??
      key.stated.get(ANY_OTHER_FLAG);
    return (
      meaning ?? {
        reason: `has the unknown flag ${quoted(cell)}. Say what it means with flag_means, as in "${flag.slice(0, 20).toUpperCase()}=detected" (or censored, greater, missing).`,
      }
    );
  });
}
