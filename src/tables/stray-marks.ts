import { type Cell, quoted } from "../cells/cell";
import { foldedKey } from "../cells/groups";
import { byKey } from "./lists";

const MOST_LISTED = 12;

/** Keys that are two groups only because of a full stop or the like at their end. */
export function strayMarks(heading: string, keys: readonly Cell[]): string[] {
  const bare = (key: Cell): string =>
    foldedKey(key)
      .replace(/[.,;:*]+$|^[.,;:*]+/g, "")
      .replace(/(\p{L})\./gu, "$1");
  return byKey(
    keys.filter((key) => typeof key === "string"),
    bare,
  )
    .filter(([, alike]) => alike.length > 1)
    .slice(0, MOST_LISTED)
    .map(
      ([, alike]) =>
        `Under ${quoted(heading)}, ${alike.map(quoted).join(" and ")} differ only by a stray mark, and are separate groups. If they are one, correct the table.`,
    );
}
