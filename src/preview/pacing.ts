import { pacer } from "../tables/pace";

/** Visits each row, and lets the page draw in between. */
export async function eachRow(top: number, bottom: number, visit: (row: number) => void): Promise<void> {
  const pause = pacer();
  for (let row = top; row <= bottom; row++) {
    visit(row);
    if (row % 64 === 0) await pause();
  }
}
