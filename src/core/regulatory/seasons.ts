// A series split by season. Results are compared only within a season; a plain series is one season.
import { type OrderedRows, kendallScore, sortedWithinRuns } from "../nonparametric/concordance";
import { type OrderSums, orderSums, permutationVariance, runSums } from "../nonparametric/permutation-variance";
import { type Series, ordered } from "../nonparametric/trend";

export class Season {
  /** Ascending. */
  readonly x: Float64Array;
  readonly rows: OrderedRows;
  private readonly sorted: OrderedRows;
  private readonly xSums: OrderSums;
  private readonly residuals: OrderedRows;
  private readonly spare: OrderedRows;

  constructor(series: Series) {
    ({ x: this.x, rows: this.rows } = ordered(series));
    const { runs } = this.rows;
    const n = this.x.length;
    const blank = (): OrderedRows => ({ lower: new Float64Array(n), upper: new Float64Array(n), runs });
    // A slope moves a run of equal x as one, so its order holds for every slope.
    this.sorted = runs.length > n ? this.rows : sortedWithinRuns(this.rows);
    this.xSums = runSums(runs);
    this.residuals = blank();
    this.spare = blank();
  }

  /** The pairs with different x. */
  get pairs(): number {
    return this.xSums.pairs / 2;
  }

  /** The pairs of which one result is certainly above the other. */
  orderedPairs(): number {
    return orderSums(this.rows, this.spare).pairs / 2;
  }

  /** Kendall's S of the residuals from a line of this slope. */
  scoreAt(slope: number): number {
    return kendallScore(this.residualsOf(this.sorted, slope), this.spare);
  }

  varianceAt(slope: number): number {
    return permutationVariance(this.x.length, this.xSums, orderSums(this.residualsOf(this.rows, slope), this.spare));
  }

  /** Each residual's rank, from -1 to 1. */
  ranksAt(slope: number): Float64Array {
    const balances = new Float64Array(this.x.length);
    orderSums(this.residualsOf(this.rows, slope), this.spare, balances);
    return balances.map((balance) => balance / balances.length);
  }

  private residualsOf({ lower, upper }: OrderedRows, slope: number): OrderedRows {
    const { x, residuals } = this;
    const centre = x[x.length >> 1];
    for (let i = 0; i < x.length; i++) {
      residuals.lower[i] = lower[i] - slope * (x[i] - centre);
      residuals.upper[i] = upper[i] - slope * (x[i] - centre);
    }
    return residuals;
  }
}

/** `labels` numbers each row's season from 0. */
export function seasonsOf(series: Series, labels?: ArrayLike<number>): Season[] {
  const n = series.x.length;
  if (!labels) return [new Season(series)];
  const members: number[][] = [];
  for (let i = 0; i < n; i++) (members[labels[i]] ??= []).push(i);
  return Object.values(members).map((rows) => {
    const pick = (column: Float64Array): Float64Array => Float64Array.from(rows, (i) => column[i]);
    return new Season({ x: pick(series.x), lower: pick(series.lower), upper: pick(series.upper) });
  });
}

export function total(seasons: readonly Season[], term: (season: Season) => number): number {
  return seasons.reduce((sum, season) => sum + term(season), 0);
}

export function isCensored(seasons: readonly Season[]): boolean {
  return seasons.some(({ rows: { lower, upper } }) => lower.some((end, i) => end < upper[i]));
}
