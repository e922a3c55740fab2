/**
 * `map`, for what runs once a group. V8's own gives another kind of array once it is compiled, so that all the code
 * which reads the result is thrown away and compiled again.
 */
export function mapped<From, To>(items: readonly From[], change: (item: From, index: number) => To): To[] {
  const changed: To[] = [];
  for (let i = 0; i < items.length; i++) changed.push(change(items[i], i));
  return changed;
}
