export const ADJUSTMENTS = ["holm", "bonferroni", "sidak", "none"] as const;
export type Adjustment = (typeof ADJUSTMENTS)[number];

export function adjustPValues(pValues: readonly number[], adjustment: Adjustment): number[] {
  const m = pValues.length;
  if (adjustment === "none") return [...pValues];
  if (adjustment === "bonferroni") return pValues.map((p) => Math.min(1, m * p));
  if (adjustment === "sidak") return pValues.map((p) => -Math.expm1(m * Math.log1p(-p)));
  const adjusted = new Array<number>(m);
  let largest = 0;
  pValues
    .map((p, index) => ({ p, index }))
    .sort((x, y) => x.p - y.p)
    .forEach(({ p, index }, rank) => (adjusted[index] = largest = Math.max(largest, Math.min(1, (m - rank) * p))));
  return adjusted;
}
