/** Below this length the built-in sort is as fast. */
const LONG = 2048;
const SHORT_BUCKET = 24;

/**
 * Sorts in place. Sorting is a quarter of a long fit, so long positive arrays are first dealt into buckets by their
 * leading bits, which rise as the values do and spread them as a logarithm would.
 */
export function sortAscending(values: Float64Array): void {
  const { length } = values;
  if (length < LONG) return void values.sort();
  const keys = new Int32Array(new Float32Array(values).buffer);
  let [least, most] = [keys[0], keys[0]];
  for (let i = 0; i < length; i++) {
    least = Math.min(least, keys[i]);
    most = Math.max(most, keys[i]);
  }
  if (least < 0) return void values.sort();

  const shift = Math.max(0, Math.clz32(length) - Math.clz32(most - least));
  const ends = new Int32Array(((most - least) >> shift) + 2);
  for (let i = 0; i < length; i++) ends[((keys[i] - least) >> shift) + 1]++;
  for (let bucket = 1; bucket < ends.length; bucket++) ends[bucket] += ends[bucket - 1];
  const unsorted = values.slice();
  for (let i = 0; i < length; i++) values[ends[(keys[i] - least) >> shift]++] = unsorted[i];

  for (let bucket = 0, start = 0; start < length; start = ends[bucket++]) {
    if (ends[bucket] - start > SHORT_BUCKET) values.subarray(start, ends[bucket]).sort();
  }
  // What is still out of order lies within a short bucket.
  for (let i = 1; i < length; i++) {
    const value = values[i];
    let j = i;
    for (; j > 0 && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}
