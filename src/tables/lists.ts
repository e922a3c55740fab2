const MOST_LISTED = 12;

export function listed(items: readonly string[], most = MOST_LISTED, lastJoin?: string): string {
  if (items.length > most) return `${items.slice(0, most).join(", ")} and ${items.length - most} more`;
  return lastJoin && items.length > 1
    ? `${items.slice(0, -1).join(", ")} ${lastJoin} ${items[items.length - 1]}`
    : items.join(", ");
}

/** In order of first appearance. */
export function byKey<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return [...groups];
}
