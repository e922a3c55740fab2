// exp x = 2^(k / 256) × exp(rest), after Tang (1989).

const STEPS = 256;
const STEPS_PER_UNIT = STEPS / Math.LN2;

/** log(2) / STEPS in two parts. The first is short, so that its product with k is exact. */
const STEP = 0.6931471803691238 / STEPS;
const STEP_REST = 1.9082149292705877e-10 / STEPS;

const FARTHEST = 700;
const LEAST_POWER = -1010;
const FIRST_STEP = LEAST_POWER * STEPS;

const FRACTIONS = new Float64Array(STEPS).map((_, j) => Math.exp((j * Math.LN2) / STEPS));
const POWERS = new Float64Array(-2 * LEAST_POWER).map((_, i) => 2 ** (i + LEAST_POWER));

/** Math.exp to within two units of the last place, for inner loops. That one is a call, and takes twice as long. */
export function exp(x: number): number {
  if (!(Math.abs(x) < FARTHEST)) return Math.exp(x);
  const at = (x * STEPS_PER_UNIT + (0.5 - FIRST_STEP)) | 0;
  const k = at + FIRST_STEP;
  const rest = x - k * STEP - k * STEP_REST;
  const square = rest * rest;
  const near = FRACTIONS[at & (STEPS - 1)] * POWERS[at >> 8];
  return near + near * (rest + square * (1 / 2 + rest * (1 / 6) + square * (1 / 24)));
}
