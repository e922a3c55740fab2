// The keys chosen so far, and what the data say of adding another.
import { type Cell, viewOf } from "../cells/cell";
import { dateOrderOf, parseDate } from "../cells/dates";
import { type Draft, logsOf } from "./draft";
import type { Evidence } from "./evidence";
import {
  type Partition,
  type Separation,
  crossed,
  determines,
  isInBlocks,
  pairsIn,
  partitionOf,
  separation,
  shareAlone,
  tellsApart,
  undivided,
} from "./partition";

const MOST_CONTEXTS = 6;

/** The bottles of one visit may each have their own time. */
function dayOf(cell: Cell): Cell {
  return typeof cell === "number" ? Math.floor(cell) : String(cell).replace(/[T ]\d\d?:.*/, "");
}

export function varies(column: Evidence): boolean {
  return column.distinct.length > 1;
}

export class KeyChoice {
  readonly keys: Evidence[] = [];
  private readonly occasions: Partition;
  private readonly logs: Float64Array[];
  private readonly hasDates: boolean;

  constructor(
    private readonly draft: Draft,
    /** The columns of numbers that the keys are to explain. */
    private readonly leads: readonly Evidence[],
  ) {
    const dates = draft.having("date");
    this.hasDates = dates.some(varies);
    this.occasions = dates.length > 0 ? partitionOf(dates[0].cells.map(dayOf)) : undivided(draft.height);
    // Limits tell analytes apart. Within one analyte they tell only of methods and years.
    const withLimits = draft.columns.every(({ named }) => named !== "analyte");
    this.logs = leads.slice(0, 9).map((column) => logsOf(column, withLimits));
  }

  groups(): Partition {
    return this.draft.groupsBy(this.keys);
  }

  add(column: Evidence, role: "analyte" | "group" | "subdivision", reason?: string): void {
    this.keys.push(column);
    this.draft.give(column, role === "analyte" ? role : "group", reason);
    if (role === "subdivision") this.draft.judgement.subdivisions.push(column.index);
  }

  drop(column: Evidence, reason: string): void {
    this.keys.splice(this.keys.indexOf(column), 1);
    this.draft.give(column, "ignore", reason);
  }

  divides(column: Evidence): boolean {
    return !determines(this.groups(), column.levels());
  }

  /** A rare matrix may stand in none of the judged rows. */
  dividesAnywhere(column: Evidence): boolean {
    if (this.divides(column)) return true;
    const all = column.allLevels();
    return (
      all !== column.levels() &&
      !determines(crossed(undivided(all.of.length), ...this.keys.map((key) => key.allLevels())), all)
    );
  }

  /** Whether the groups that these keys make mostly hold several results. */
  leaveGroups(keys: readonly Evidence[], alone = 0.5): boolean {
    if (keys.length === 0 || shareAlone(this.draft.groupsBy(keys)) <= alone) return true;
    const [first, ...others] = keys.map((column) => column.allLevels());
    return shareAlone(crossed(first, ...others)) <= alone;
  }

  /** Of several results, the middle one's, so that no season is a key for the sake of the temperature. */
  separates(column: Evidence, groups = this.groups()): Separation {
    const found = this.logs
      .filter((_, i) => this.leads[i] !== column)
      .map((values) => separation(groups, column.levels(), values))
      .sort((x, y) => y.share - x.share);
    return found[Math.floor((found.length - 1) / 2)] ?? { share: 0, likely: false, clear: false };
  }

  /** Other keys may still be unknown, so the column is also tried beside one or two of `others`. */
  identifies(column: Evidence, others: readonly Evidence[]): boolean {
    const groups = this.groups();
    const helpers = others
      .filter((other) => other !== column)
      .slice(0, MOST_CONTEXTS)
      .map((other) => other.levels());
    const contexts = [[], ...helpers.flatMap((x, i) => [[x], ...helpers.slice(0, i).map((y) => [x, y])])];
    return contexts.some(
      (context) =>
        (this.hasDates || context.length > 0) &&
        tellsApart(groups, crossed(this.occasions, ...context), column.levels()),
    );
  }

  /** Whether many results share their keys and their date. */
  isCrowded(): boolean {
    return this.hasDates && shareAlone(crossed(this.groups(), this.occasions)) <= 0.5;
  }

  /** Whether the column leaves one result for each key and date. In a short table that is all that it can show. */
  completes(column: Evidence): boolean {
    return this.isCrowded() && pairsIn(crossed(this.groups(), this.occasions, column.levels())) === 0;
  }

  /** Whether its values stand in blocks that overlap in time, as sites do and seasons do not. */
  runsSideBySide(column: Evidence): boolean {
    if (!this.hasDates || !isInBlocks(column.levels())) return false;
    const { cells } = this.draft.having("date")[0];
    const order = dateOrderOf(viewOf(cells, "dates"));
    const days = cells.map((cell) => (typeof cell === "number" ? cell : parseDate(String(dayOf(cell)), order)));
    const byDay = [...days.keys()].filter((row) => days[row] > 0).sort((i, j) => days[i] - days[j]);
    return !isInBlocks(partitionOf(byDay.map((row) => column.cells[row])));
  }

  /** Each of its values has one date, as a sample's name or a batch has. */
  namesOccasions(column: Evidence): boolean {
    return this.hasDates && determines(column.levels(), this.occasions);
  }

  /** One column of results under a heading such as "Value" leaves it to another to name the analyte. */
  get hasNamelessResult(): boolean {
    return this.leads.length === 1 && (this.leads[0].named === "result" || this.draft.isBlind);
  }

  get dated(): boolean {
    return this.hasDates;
  }
}
