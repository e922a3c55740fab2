// Expressions that put something of each dataset one under another, in as few characters as the table's shape allows.
import { type RangeExpression, range } from "../../tables/area";
import { columnsWith } from "../../tables/layout";
import { type Expression, call, isCall, isRange, mapRanges, sideBySide } from "../formula-tree";
import type { Dataset } from "../reading/datasets";
import type { Understanding } from "../reading/understanding";

/** Something for each dataset: cells that run beside its results, or one cell, number or text. */
export type Parts = readonly Expression[];

/** The arguments that CENS.STACK and CENS.LABELS have room for. */
const MOST_BLOCKS = 10;
const MOST_LABELS = 8;

/** Up to this many, each dataset keeps the very CENS.DATA that the questions about one analyte use. */
const MOST_JOINS = 12;

/** The arguments of CENS.DATA that take a cell for each result. */
const PER_RESULT = [0, 1, 2, 3, 7, 8, 9, 12];

function isScalar(part: Expression): part is string | number | undefined {
  return typeof part !== "object";
}

function areAlike(parts: Parts): boolean {
  return new Set(parts.map((part) => JSON.stringify(part))).size === 1;
}

function oneUnderAnother(parts: Parts): Expression {
  if (parts.length <= MOST_BLOCKS) return call("CENS.STACK", ...parts);
  const size = Math.ceil(parts.length / Math.min(MOST_BLOCKS, Math.ceil(parts.length / MOST_BLOCKS)));
  const runs = Array.from({ length: Math.ceil(parts.length / size) }, (_, i) => parts.slice(i * size, (i + 1) * size));
  return call("CENS.STACK", ...runs.map(oneUnderAnother));
}

export class Stacker {
  private readonly datasets: readonly Dataset[];
  /** A table with one column of results needs no stacking. */
  private readonly isLong: boolean;
  /** Its rows are the datasets, so its stack runs sample by sample. Every other runs dataset by dataset. */
  readonly isCertificate: boolean;
  /** As large as the results would be side by side. A table of counts has none. */
  private readonly block: RangeExpression | undefined;

  constructor({ datasets, table }: Pick<Understanding, "datasets" | "table">) {
    const [first, last] = [datasets[0], datasets[datasets.length - 1]].map((dataset) => dataset?.origin?.results);
    const width = columnsWith(table.layout, "result").length;
    this.datasets = datasets;
    this.isLong = datasets.length === 1 && datasets[0].aligned;
    this.isCertificate = !!first && !datasets[0].aligned;
    this.block = first && last && range(first.top, first.left, last.bottom, first.left + width - 1);
  }

  get size(): number {
    return this.datasets.length;
  }

  /** The results, in lab notation. */
  values(): Expression {
    const { datasets } = this;
    const own = datasets.map(({ values }) => values);
    const joins = datasets.map(({ origin }) => origin?.joinArguments ?? []);
    if (this.isLong || !this.block || !own.some(isCall)) return this.column(own);
    const argument = (index: number): Parts => joins.map((join) => join[index]);
    const indices = Array.from({ length: Math.max(...joins.map(({ length }) => length)) }, (_, index) => index);
    const hasOwnWays = indices.some((index) =>
      PER_RESULT.includes(index)
        ? argument(index).some((part) => !isScalar(part) && !(isRange(part) && part.left === part.right))
        : new Set(argument(index).filter(Boolean)).size > 1,
    );
    if (!this.isCertificate && (datasets.length <= MOST_JOINS || hasOwnWays)) return oneUnderAnother(own);
    return call(
      "CENS.DATA",
      ...indices.map((index) =>
        PER_RESULT.includes(index) ? this.column(argument(index)) : argument(index).find(Boolean),
      ),
    );
  }

  /** One column beside the results, or one number or text where all the parts are that. */
  column(parts: Parts): Expression {
    if (this.isLong || (isScalar(parts[0]) && areAlike(parts))) return parts[0];
    const cells = this.overBlock(parts);
    if (cells === undefined) {
      const isWhole = (part: Expression): boolean => isCall(part) || (isRange(part) && part.top < part.bottom);
      const sized = (part: Expression, { origin, values }: Dataset): Expression =>
        isWhole(part) ? part : call("CENS.LABELS", origin?.results ?? values, part ?? "");
      return oneUnderAnother(parts.map((part, i) => sized(part, this.datasets[i])));
    }
    const fillsBlock = isRange(cells) && cells.top < cells.bottom && cells.left < cells.right;
    return fillsBlock ? call("CENS.STACK", cells) : call("CENS.LABELS", this.block, cells);
  }

  /** Several columns side by side, each as long as the results. */
  columns(lists: readonly Parts[]): Expression {
    if (lists.length === 0) return undefined;
    const cells = lists.map((parts) => this.overBlock(parts));
    const adjacent =
      this.isLong && cells.every((one) => isRange(one) && one.top === this.block?.top) ? sideBySide(cells) : undefined;
    if (isRange(adjacent)) return adjacent;
    if (!cells.includes(undefined) && lists.length <= MOST_LABELS) return call("CENS.LABELS", this.block, ...cells);
    return sideBySide(
      lists.map((parts) =>
        isScalar(this.column(parts))
          ? oneUnderAnother(this.datasets.map(({ values }) => call("CENS.LABELS", values, parts[0])))
          : this.column(parts),
      ),
    );
  }

  /** The parts as one row, column or block that CENS.LABELS can spread over the results. */
  private overBlock(parts: Parts): Expression {
    const { block, datasets } = this;
    if (!block) return undefined;
    const scalars = parts.every(isScalar) && parts.map((part) => part ?? "");
    if (this.isCertificate && scalars) {
      const byRow = new Map(datasets.map(({ origin }, i) => [origin?.results.top, scalars[i]]));
      const rows = Array.from({ length: block.bottom - block.top + 1 }, (_, i) => [byRow.get(block.top + i) ?? ""]);
      return { kind: "constant", rows };
    }
    if (this.isCertificate) {
      return mapRanges(parts[0], (area) => (area.top === block.top ? { ...area, bottom: block.bottom } : area));
    }
    if (areAlike(parts)) return parts[0] ?? "";
    if (scalars) return { kind: "constant", rows: [scalars] };
    const inOneBand = parts.every(
      (part) => isRange(part) && isRange(parts[0]) && part.top === parts[0].top && part.bottom === parts[0].bottom,
    );
    const joined = inOneBand ? sideBySide([...parts]) : undefined;
    return isRange(joined) ? joined : undefined;
  }
}
