/**
 * `map`, for what runs once a group. V8's own gives another kind of array once it is compiled, so that all the code
 * which reads the result is thrown away and compiled again.
 */
export function mapped<From, To>(items: readonly From[], change: (item: From, index: number) => To): To[] {
  const changed: To[] = [];
  for (let i = 0; i < items.length; i++) changed.push(change(items[i], i));
  return changed;
}

/** How often each item occurs, in order of first appearance. */
export function tallied<Item>(items: Iterable<Item>): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}
