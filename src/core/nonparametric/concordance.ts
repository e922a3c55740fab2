// Kendall's S for results that are intervals, in O(n log n). A pair whose intervals overlap scores 0.

/** Rows in ascending order of x. `runs` holds the index at which each distinct x starts, and then the row count. */
export interface OrderedRows {
  lower: Float64Array;
  upper: Float64Array;
  runs: readonly number[];
}

/** A copy with each run's lower ends in order, and its upper ends. The two no longer pair up. */
export function sortedWithinRuns(rows: OrderedRows): OrderedRows {
  const { runs } = rows;
  const [lower, upper] = [rows.lower.slice(), rows.upper.slice()];
  for (let i = 1; i < runs.length; i++) {
    if (runs[i] - runs[i - 1] < 2) continue;
    lower.subarray(runs[i - 1], runs[i]).sort();
    upper.subarray(runs[i - 1], runs[i]).sort();
  }
  return { lower, upper, runs };
}

/** Counts by merge sort, with the sorted runs as its first blocks. Overwrites `lower` and `upper`. */
export function kendallScore({ lower, upper, runs }: OrderedRows, spare: OrderedRows): number {
  let { lower: nextLower, upper: nextUpper } = spare;
  const blocks = runs.length - 1;
  let score = 0;
  for (let width = 1; width < blocks; width *= 2) {
    for (let block = 0; block < blocks; block += 2 * width) {
      const start = runs[block];
      const middle = runs[Math.min(block + width, blocks)];
      const end = runs[Math.min(block + 2 * width, blocks)];
      score +=
        pairsInOrder(upper, start, middle, lower, middle, end) - pairsInOrder(upper, middle, end, lower, start, middle);
      merge(lower, start, middle, end, nextLower);
      merge(upper, start, middle, end, nextUpper);
    }
    [lower, nextLower, upper, nextUpper] = [nextLower, lower, nextUpper, upper];
  }
  return score;
}

/** The pairs with an upper end from one sorted stretch below a lower end from the other. */
function pairsInOrder(
  upper: Float64Array,
  from: number,
  to: number,
  lower: Float64Array,
  start: number,
  end: number,
): number {
  let pairs = 0;
  for (let i = from, j = start; j < end; j++) {
    while (i < to && upper[i] < lower[j]) i++;
    pairs += i - from;
  }
  return pairs;
}

function merge(source: Float64Array, start: number, middle: number, end: number, target: Float64Array): void {
  for (let i = start, j = middle, k = start; k < end; k++) {
    target[k] = j >= end || (i < middle && source[i] <= source[j]) ? source[i++] : source[j++];
  }
}
