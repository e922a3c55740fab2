/** The binomial probabilities of first, first + 1, …; those left out are below 1e-18 of the largest. */
export interface BinomialWindow {
  first: number;
  probabilities: number[];
}

const NEGLIGIBLE = 1e-18;

/** Grows outward from the mode, so the cost is the standard deviation's and not n's. */
export function binomialWindow(n: number, p: number): BinomialWindow {
  const mode = Math.min(n, Math.floor((n + 1) * p));
  const odds = p / (1 - p);
  const heights: number[] = [];
  for (let k = mode, height = 1; k > 0 && height > NEGLIGIBLE; k--) heights.push((height *= k / ((n - k + 1) * odds)));
  const first = mode - heights.length;
  heights.reverse().push(1);
  for (let k = mode, height = 1; k < n && height > NEGLIGIBLE; k++)
    heights.push((height *= ((n - k) * odds) / (k + 1)));
  const total = heights.reduce((sum, height) => sum + height, 0);
  return { first, probabilities: heights.map((height) => height / total) };
}

/** P(X > Y) for independent binomials. */
export function chanceOfGreater(x: BinomialWindow, y: BinomialWindow): number {
  let chance = 0;
  let below = 0;
  for (let i = 0, j = 0; i < x.probabilities.length; i++) {
    while (j < y.probabilities.length && y.first + j < x.first + i) below += y.probabilities[j++];
    chance += x.probabilities[i] * below;
  }
  return chance;
}
