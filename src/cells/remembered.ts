/** A column repeats few cells. One that does not must not fill memory. */
const MOST_REMEMBERED = 20_000;

/** `read`, done once for each distinct argument. */
export function remembered<Key, Value>(read: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  const recall = (key: Key): Value => {
    const found = known.get(key);
    if (found !== undefined || known.has(key)) return found as Value;
    const value = read(key);
    if (known.size < MOST_REMEMBERED) known.set(key, value);
    return value;
  };
  // Cells come in runs, and a comparison is quicker than a hash.
  let lastKey: unknown = known;
  let last: Value;
  return (key) => {
    if (key === lastKey) return last;
    last = recall(key);
    lastKey = key;
    return last;
  };
}
