// What the formulas on two variables share.
import type { Pairs } from "../../cells/relations/rows";
import { counted } from "../../cells/wording";
import type { Finding } from "../formula";
import { type Ends, drawnRows, endsAt } from "./points";

export interface PairsFinding extends Finding {
  size: number;
  /** The rows left out for having one result and not the other. */
  unpaired: number;
  points: [first: Ends, second: Ends][];
}

export function describePairs({ first, second, unpaired }: Pairs): Omit<PairsFinding, "cautions"> {
  const size = first.lower.length;
  return {
    size,
    unpaired,
    points: drawnRows(size).map((row) => [endsAt(first, row), endsAt(second, row)]),
    notes: unpaired > 0 ? [`Left out ${counted(unpaired, "row")} in which one result is blank, 0 or missing.`] : [],
  };
}
