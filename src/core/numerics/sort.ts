import { doubles, reused } from "./doubles";

/** Below this length the built-in sort is as fast. */
const LONG = 2048;
const SHORT_BUCKET = 24;

const copies = reused(doubles);
const keyLists = reused((length) => new Int32Array(length));
const endLists = reused((length) => new Int32Array(length));

/**
 * Sorts in place. Sorting is a quarter of a long fit, so long positive arrays are first dealt into buckets by their
 * leading bits, which rise as the values do and spread them as a logarithm would.
 */
export function sortAscending(values: Float64Array): void {
  const { length } = values;
  if (length < LONG) return void values.sort();
  const keys = keyLists(length);
  new Float32Array(keys.buffer, 0, length).set(values);
  const [least, most] = rangeOf(keys);
  if (least < 0) return void values.sort();
  const shift = Math.max(0, Math.clz32(length) - Math.clz32(most - least));
  const ends = endLists(((most - least) >> shift) + 2).fill(0);
  countBuckets(keys, least, shift, ends);
  accumulate(ends);
  const unsorted = copies(length);
  unsorted.set(values);
  deal(unsorted, keys, ends, values);
  for (let bucket = 0, start = 0; start < length; start = ends[bucket++]) {
    if (ends[bucket] - start > SHORT_BUCKET) values.subarray(start, ends[bucket]).sort();
  }
  // What is still out of order lies within a short bucket.
  insertionSort(values);
}

// A loop to a function, so that each is compiled once, and not again when the next is reached.

function rangeOf(keys: Int32Array): [least: number, most: number] {
  const range: [number, number] = [keys[0], keys[0]];
  for (let i = 1; i < keys.length; i++) {
    if (keys[i] < range[0]) range[0] = keys[i];
    if (keys[i] > range[1]) range[1] = keys[i];
  }
  return range;
}

/** Each key becomes its bucket. */
function countBuckets(keys: Int32Array, least: number, shift: number, counts: Int32Array): void {
  for (let i = 0; i < keys.length; i++) counts[(keys[i] = (keys[i] - least) >> shift) + 1]++;
}

function accumulate(counts: Int32Array): void {
  for (let bucket = 1; bucket < counts.length; bucket++) counts[bucket] += counts[bucket - 1];
}

function deal(from: Float64Array, buckets: Int32Array, ends: Int32Array, to: Float64Array): void {
  for (let i = 0; i < from.length; i++) to[ends[buckets[i]]++] = from[i];
}

function insertionSort(values: Float64Array): void {
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let j = i;
    for (; j > 0 && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}
