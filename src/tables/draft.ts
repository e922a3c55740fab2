// A reading while it is being judged.
import type { Evidence } from "./evidence";
import type { Format } from "./formats";
import type { Judgement, Role } from "./layout";
import { type Partition, crossed, undivided } from "./partition";

export class Draft {
  private readonly roles = new Map<Evidence, Role>();

  /** No heading proposes anything. */
  readonly isBlind: boolean;

  constructor(
    readonly columns: readonly Evidence[],
    readonly format: Format | undefined,
    readonly judgement: Judgement,
  ) {
    this.isBlind = columns.every(({ named }) => !named);
  }

  get height(): number {
    return this.columns[0]?.cells.length ?? 0;
  }

  roleOf(column: Evidence): Role | undefined {
    return this.roles.get(column);
  }

  /** In the table's order. Undefined stands for the columns that are still open. */
  having(...wanted: (Role | undefined)[]): Evidence[] {
    return this.columns.filter((column) => wanted.includes(this.roles.get(column)));
  }

  /** `reason` completes "It …". */
  give(column: Evidence, role: Role, reason?: string): void {
    this.roles.set(column, role);
    if (reason) this.judgement.reasons[column.index] = reason;
    else delete this.judgement.reasons[column.index];
  }

  /** Until it is answered, the column is not used. */
  doubt(column: Evidence, roles: Role[], why: string): void {
    this.give(column, "ignore");
    this.judgement.doubts.push({ column: column.index, roles: [...roles, "ignore"], why });
  }

  doubted(): Evidence[] {
    return this.columns.filter(({ index }) => this.judgement.doubts.some(({ column }) => column === index));
  }

  groupsBy(columns: readonly Evidence[]): Partition {
    return crossed(undivided(this.height), ...columns.map((column) => column.levels()));
  }
}

/** The logarithm of each measured value, on which analytes and sites differ by a shift. */
export function logsOf({ numbers, marked }: Evidence, withLimits = false): Float64Array {
  return numbers.map((value, row) => (value > 0 && (withLimits || !marked[row]) ? Math.log(value) : NaN));
}
