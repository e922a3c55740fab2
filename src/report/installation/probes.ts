// What a real spreadsheet must do as the tests assume, each as a formula over invented cells.
import type { Cell } from "../../cells/cell";
import { type Expression, call, sideBySide } from "../../studies/formula-tree";
import { range } from "../../tables/area";

export const LONG_ROWS = 20_000;

/** Stands in the grid for the cell that holds an error value. */
export const ERROR_CELL = { row: 4, column: 5, value: "#N/A", formula: '=CENS.MEAN({"<1"})' };

const SHORT: Cell[][] = [
  ["=1+1", "<", 1, "Lead", 12.1, 1],
  ["=1+1", "", 2, "Lead", "<5", 2],
  ["=1+1", "", 4, "Lead", "", 4],
  ["1-5", "", 3, "Zinc", 7.9, 3],
  ["1-5", "", 0, "Zinc", "[2-5]", ERROR_CELL.value],
  ["1-5", "", 9, "Zinc", 16.9, 9],
  ["", "", "", "", 21.6, "2.O5"],
];

export function probeGrid(): Cell[][] {
  const blank = SHORT[0].map(() => "");
  return Array.from({ length: LONG_ROWS }, (_, i) => [
    ...(SHORT[i] ?? blank),
    i % 4 === 0 ? "<1" : 1 + ((37 * i) % 101) / 10,
  ]);
}

const [sites, flags, results, analytes] = [0, 1, 2, 3].map((column) => range(0, column, 5, column));
const mixed = range(0, 4, 6, 4);
const joined = call("CENS.DATA", results, flags);

export const PROBES: Record<string, Expression> = {
  "Formulas are known by their names": call("CENS.MEAN", [12.1, 7.9, 16.9]),
  "A table spills, with arguments left out": call("CENSWEIBULL.FIT", mixed, undefined, undefined, undefined, "wald"),
  "Blank cells are left out": call("CENS.KM", range(0, 4, 11, 4)),
  "Bad input gives #VALUE!": call("CENS.MEAN", range(5, 5, 6, 5)),
  "No estimate gives #N/A": call("CENS.MEAN", range(1, 4)),
  "An error value costs only its own group": call("CENS.SUMMARY", range(0, 5, 5, 5), analytes),
  "Text that looks like a formula or a date stays text": call("CENS.FILLDOWN", sites),
  "One formula passes its column to another": call("CENS.KM", call("CENS.WHERE", joined, analytes, "Lead")),
  "IF passes an array, with blanks apart from zeros": call("CENS.READ", { ...range(0, 2, 6, 2), keepBlanks: true }),
  "Columns that are apart pass as one array": call("CENS.SUMMARY", results, sideBySide([sites, analytes])),
  "Resampling gives the same digits": call(
    "CENSMEAN.CI",
    mixed,
    undefined,
    undefined,
    undefined,
    undefined,
    "bootstrap",
  ),
  "A range of 20,000 rows": call("CENSMEAN.CI", range(0, 6, LONG_ROWS - 1, 6), undefined, undefined, "robust"),
};
