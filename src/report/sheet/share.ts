// A copy of a report that needs no add-in.
import type { Cell } from "../../cells/cell";
import { addressOf, range } from "../../tables/area";
import { type SheetPlan } from "../sheet-plan";
import { type Workbook, freeSheetName } from "../workbook";
import { NOTICE_ROW } from "./marks";
import { STYLES } from "./page";

const COPY_NOTICE =
  "This copy holds values only, so it needs no add-in and does not follow the data. The formulas behind it are listed at the end.";
const PENDING = /^(#BUSY!|#GETTING_DATA|#CONNECT!|)$/;
const FAILED = /^#(NAME\?|SPILL!|REF!|VALUE!|N\/A|CALC!)$/;

const WAIT_MS = 250;
const MAX_WAITS = 120;

/** A report that was written a moment ago may still be calculating. */
async function readWhenCalculated(
  workbook: Workbook,
  live: SheetPlan,
): Promise<{ values: Cell[][]; formulas: Cell[][] }> {
  for (let waits = 0; ; waits++) {
    const used = (await workbook.sheetNames()).includes(live.name) ? await workbook.usedArea(live.name) : undefined;
    if (!used) throw new Error(`The sheet "${live.name}" is gone or renamed. Write the report again.`);
    const place = { sheet: live.name, area: range(0, 0, used.bottom, used.right) };
    const values = await workbook.read(place);
    const formulas = await workbook.read(place, "formulas");
    if (!live.formulas.every(({ row, column }) => String(formulas[row]?.[column]).startsWith("="))) {
      throw new Error(
        `The tables on "${live.name}" have been moved, so the copy could not be laid out. Write the report again.`,
      );
    }
    const pending = live.formulas.some(({ row, column }) => PENDING.test(String(values[row][column])));
    // A table that spilled between the two questions would be cut short.
    if (!pending && addressOf((await workbook.usedArea(live.name)) ?? used) === addressOf(used))
      return { values, formulas };
    if (waits === MAX_WAITS) throw new Error("The report is still calculating. Wait a moment, and try again.");
    await new Promise((resume) => setTimeout(resume, WAIT_MS));
  }
}

/** `live` is the plan from which the live sheet was written. The live sheet is only read. Returns the copy's name. */
export async function copyForSharing(workbook: Workbook, live: SheetPlan): Promise<string> {
  const { values, formulas } = await readWhenCalculated(workbook, live);
  const recorded: Cell[][] = [];
  formulas.forEach((cells, row) =>
    cells.forEach((formula, column) => {
      // Text that merely starts with "=" is its own value.
      if (typeof formula !== "string" || !formula.startsWith("=") || formula === values[row][column]) return;
      const [address, value] = [addressOf(range(row, column)), String(values[row][column])];
      if (FAILED.test(value))
        throw new Error(`Cell ${address} of the report shows ${value}. Mend the data, or write the report again.`);
      recorded.push([address, formula]);
    }),
  );
  values[NOTICE_ROW][0] = COPY_NOTICE;

  const top = values.length + 1;
  const name = await freeSheetName(workbook, "CensKit copy");
  await workbook.addSheet({
    ...live,
    name,
    formulas: [],
    constants: [
      { row: 0, column: 0, values },
      { row: top, column: 0, values: [["Formulas", ""], ...recorded] },
    ],
    styles: [...live.styles, { area: range(top, 0), style: STYLES.heading }],
  });
  return name;
}
