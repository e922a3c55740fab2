// The unit that a heading, or a row of units, gives a column.
import { looksLikeUnit } from "../cells/units";
import { type Grid, type Layout, headingOf, textOf } from "./layout";

export function unitInHeading(heading: string): { name: string; unit: string } {
  const match = /^(.+?)[ _]*[([]([^)\]]{1,30})[)\]]$/.exec(heading.slice(0, 200));
  return match && looksLikeUnit(match[2]) ? { name: match[1], unit: match[2] } : { name: heading, unit: "" };
}

export function unitOfColumn(
  grid: Grid,
  layout: Pick<Layout, "headerRow" | "unitRow">,
  column: number,
  heading = headingOf(grid, layout, column),
): string {
  const inRow = textOf(grid[layout.unitRow ?? -1]?.[column]);
  return (inRow !== heading && inRow.replace(/^[([]|[)\]]$/g, "")) || unitInHeading(heading).unit;
}

/** The unit in "Lead, mg/l" or "Pb_mg/kg". It shows that the column holds measurements, and stays part of its name. */
export function trailingUnit(heading: string): string {
  return /[ ,_]([a-zµμ]{1,5}\/\d*_?[a-zµμ]?(?:l|g|m[3³]))$/i.exec(heading.slice(-40))?.[1] ?? "";
}
