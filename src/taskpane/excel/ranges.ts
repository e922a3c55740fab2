import { type Rectangle, addressOf } from "../../tables/area";

export const POINTS_PER_PIXEL = 0.75;

/** Runs one batch of work on a sheet, and syncs it. */
export type OnSheet = (
  work: (sheet: Excel.Worksheet, context: Excel.RequestContext) => void | Promise<void>,
) => Promise<void>;

/** Well under the 5 MB that Excel on the web allows a request or a response. */
const CELLS_PER_REQUEST = 40_000;

export function rangeOf(sheet: Excel.Worksheet, area: Rectangle): Excel.Range {
  return sheet.getRange(addressOf(area));
}

/** The area as bands of whole rows, each small enough for one request. */
export function blocksOf(area: Rectangle): Rectangle[] {
  const height = Math.max(1, Math.floor(CELLS_PER_REQUEST / (area.right - area.left + 1)));
  return Array.from({ length: Math.ceil((area.bottom - area.top + 1) / height) }, (_, i) => {
    const top = area.top + i * height;
    return { ...area, top, bottom: Math.min(area.bottom, top + height - 1) };
  });
}
