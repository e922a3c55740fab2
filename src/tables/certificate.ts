// A laboratory's certificate has an analyte a row and a sample a column. A wide table is the same, turned over.
import { namesStatistic } from "./arithmetic";
import { type Draft, logsOf } from "./draft";
import { type Evidence, holds } from "./evidence";
import { isCasNumber } from "./own-roles";
import { type Partition, pairsIn, partitionOf, crossed, separation, undivided } from "./partition";

const MOST_SAMPLES = 40;
const ELEMENT =
  /^(\d+ ?)?(A[glsu]|B[aeir]?|C[adelorsu]|F[e]?|H[g]|K|L[ai]|M[gno]|N[ai]|P[b]?|Rb|S[bceinr]?|T[hil]|U|V|Z[nr])(?![A-Za-z]|-?\d\d?$)/;

/** Names such as S1 and S2, or MW-1 and MW-2. */
function areSerial(names: readonly string[]): boolean {
  return new Set(names.map((name) => name.replace(/\d+/g, "#"))).size <= names.length / 2;
}

/** Positive where the table looks like a certificate, and negative where it looks wide. Each sign counts 1 or 2. */
function leaning(draft: Draft, names: Evidence, samples: readonly Evidence[]): number {
  const statistics = samples.filter(({ heading }) => namesStatistic(heading));
  const some = samples.filter((column) => !statistics.includes(column)).slice(0, MOST_SAMPLES);
  const cells = some.flatMap((column, j) =>
    column.cells.map((cell, row) => ({ cell, row, j, marked: column.marked[row] && column.numbers[row] > 0 })),
  );
  const by = (part: "row" | "j", among = cells): Partition => partitionOf(among.map((cell) => cell[part]));
  const logs = Float64Array.from(some.flatMap((column) => [...logsOf(column, true)]));
  const [rows, columns] = [by("row"), by("j")].map((levels) => separation(undivided(logs.length), levels, logs).share);
  // One analyte has one limit.
  const limits = cells.filter(({ marked }) => marked);
  const agreement = (part: "row" | "j"): number =>
    pairsIn(crossed(by(part, limits), partitionOf(limits.map(({ cell }) => cell)))) / pairsIn(by(part, limits));
  const limitsFollow = agreement("row") - agreement("j");
  const perRow = draft.having("lod", "loq", "unit", "standard").some(({ distinct }) => distinct.length > 1);
  const headings = samples.map(({ heading }) => heading);
  const elements = (texts: readonly string[]): boolean =>
    texts.filter((text) => ELEMENT.test(text)).length >= Math.max(3, texts.length / 2);
  const rowNames = names.distinct.map(String);
  const oneLimitColumn = draft.having("lod").length <= 1 && draft.having("loq").length <= 1;
  return (
    2 * Number(perRow && oneLimitColumn) +
    2 * Number(holds(names, isCasNumber) || elements(rowNames)) -
    2 * Number(elements(headings)) +
    (limitsFollow > 0.3 ? 2 : limitsFollow < -0.3 ? -2 : 0) +
    (rows > 0.7 && columns < 0.15 ? 1 : columns > 0.3 ? -2 : 0) +
    Number(areSerial(headings) || statistics.length >= 2) -
    Number(areSerial(rowNames)) -
    2 * Number(new Set(samples.map(({ unit }) => unit)).size > 1) -
    2 * Number(draft.having("date").length > 0)
  );
}

/** Whether the table is a certificate. If it may be one, that is asked. */
export function takeAsCertificate(draft: Draft, samples: readonly Evidence[]): boolean {
  const isUnique = (column: Evidence): boolean =>
    column.filled >= 0.8 * draft.height && column.levels().sizes.length >= 0.8 * column.filled;
  const headedAlike = new Set(samples.map(({ heading }) => heading)).size === 1;
  const named = samples.filter((column) => column.named === "result").length;
  if (samples.length < 2 || (named > 0 && !headedAlike && named < Math.max(3, samples.length))) return false;
  const open = draft.having(undefined).filter(({ index }) => index < samples[samples.length - 1].index);
  const analytes = open.filter((column) => column.named === "analyte");
  const names =
    analytes.length > 0
      ? (analytes.find((column) => isUnique(column) && !column.numeric) ?? analytes.find(isUnique))
      : open.find((column) => !column.numeric && isUnique(column) && (!column.named || holds(column, isCasNumber)));
  if (!names || (draft.height < 2 && !names.named)) return false;
  const lean = names.named === "analyte" ? Infinity : leaning(draft, names, samples);
  if (lean >= 2)
    draft.give(names, "analyte", names.named === "analyte" ? undefined : "names analytes, by the look of its rows");
  else if (lean === 1 && draft.height >= 3)
    draft.doubt(names, ["analyte"], "If it names analytes, each other column is a sample. If not, each is an analyte.");
  return lean >= 2;
}
