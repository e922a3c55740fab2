// How many results of each kind a table holds.
import { describeSample } from "../../analyses/read";
import { type Column, Status, readColumn } from "../../cells/column";
import type { Bands } from "../../cells/limits";
import { gather } from "../../cells/read-sample";
import { counted, sentences } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { type Sample, pool } from "../../core/sample/sample";
import type { Steps } from "../../core/steps";
import { isEmptyRow } from "../../tables/layout";
import type { Dataset } from "./datasets";
import type { DatasetCells } from "./problems";
import type { SourceTable } from "./source-table";

/** All of a column's results, whatever their units, and whichever of its cells cannot be read. */
function sampleIn(column: Column, counts: readonly number[]): Sample {
  const status = column.status.map((found) => (found === Status.problem ? Status.missing : found));
  return gather({ ...column, status, units: undefined }, undefined, counts).sample;
}

/** The cells with no result, apart from those of empty rows. */
function countLeftOut({ status }: Column, { aligned }: Dataset, { grid, layout }: SourceTable): number {
  let count = 0;
  for (let i = 0; i < status.length; i++) {
    if (status[i] === Status.result || status[i] === Status.problem) continue;
    if (!(aligned && layout.firstRow + i <= layout.lastRow && isEmptyRow(grid[layout.firstRow + i]))) count++;
  }
  return count;
}

export function* census(
  table: SourceTable,
  datasets: readonly Dataset[],
  cells: readonly DatasetCells["values"][],
  bands: Bands,
): Steps<{ description: string; results: number }> {
  let leftOut = 0;
  const samples: Sample[] = [];
  for (const [i, values] of cells.entries()) {
    if (values instanceof Refusal) throw values;
    const column = readColumn(values, bands.limits);
    yield;
    leftOut += countLeftOut(column, datasets[i], table);
    samples.push(sampleIn(column, bands.counts));
    yield;
  }
  const all = samples.length === 1 ? samples[0] : pool(samples);
  const description = sentences(
    `${describeSample(all)}.`,
    leftOut > 0 && `${counted(leftOut, "cell")} with no result ${leftOut === 1 ? "is" : "are"} left out.`,
  );
  return { description, results: all.size };
}
