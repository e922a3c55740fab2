// CENS.EXTREMAL: how the extremes of a series cluster.
import { type Argument, type Table, quoted } from "../cells/cell";
import { Status, describeCell, readColumn } from "../cells/column";
import { readConfidence, readNumber } from "../cells/options";
import { estimateHeader, estimateRow, valueRow } from "../cells/tables";
import { counted, sentences } from "../cells/wording";
import { extremalIndex } from "../core/inference/extremal-index";
import type { Estimate } from "../core/inference/intervals";
import { badInput } from "../core/refusal";
import { caution, cautionsAmong } from "./cautions";
import { type Finding, type Formula, noted } from "./formula";

export interface ExtremalFinding extends Finding {
  confidence: number;
  index: Estimate;
  exceedances: number;
  n: number;
}

const FEWEST_SURE_EXCEEDANCES = 30;

function find(...[series, threshold, censor, confidence]: Argument[]): ExtremalFinding {
  const level = readConfidence(confidence);
  const [height, gap] = [readNumber(threshold, "threshold"), readNumber(censor, "censor")];
  if (gap < 0) throw badInput(`censor is ${gap}. Give a number of steps, 0 or more.`);
  const column = readColumn(series, [], "series");
  const { cells, status, lower, upper } = column;
  const times: number[] = [];
  let [length, gaps, gapsInside] = [0, 0, 0];
  for (let i = 0; i < cells.length; i++) {
    if (status[i] === Status.problem) throw badInput(column.explain(i));
    if (status[i] === Status.blank || status[i] === Status.missing) gaps++;
    if (status[i] !== Status.result && status[i] !== Status.zero) continue;
    if (lower[i] < height && upper[i] > height) {
      throw badInput(
        `${describeCell(column, i)} may lie on either side of the threshold. Choose a threshold above every limit.`,
      );
    }
    if (upper[i] > height) times.push(length);
    length++;
    gapsInside = gaps;
  }
  return {
    confidence: level,
    index: extremalIndex(times, length, gap, level),
    exceedances: times.length,
    n: length,
    notes: [
      ...(status[0] === Status.heading ? [`Left out the heading ${quoted(cells.at(0))}.`] : []),
      ...(gapsInside > 0
        ? [`Left out ${counted(gapsInside, "blank or missing cell")}, which shortens the gaps around them.`]
        : []),
    ],
    cautions: cautionsAmong(
      times.length < FEWEST_SURE_EXCEEDANCES && caution("fewExceedances", { sureFrom: FEWEST_SURE_EXCEEDANCES }),
    ),
  };
}

function view({ confidence, index, exceedances, n, notes, cautions }: ExtremalFinding): Table {
  const remarks = sentences(
    index.value === 1 && "The estimate is at its bound of 1: the exceedances do not cluster.",
    Number.isNaN(index.standardError) && "With a censor of 0 it has no standard error; try 1.",
  );
  return noted(
    [estimateHeader(confidence), estimateRow("Extremal index", index, remarks), valueRow("Exceedances", exceedances)],
    sentences(`Censored estimator on ${n} values; Wald interval, expected information.`, ...notes),
    cautions,
  );
}

export const EXTREMAL: Formula<ExtremalFinding> = { find, view };
