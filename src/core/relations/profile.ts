// A regression's likelihood with quantities held: for tests, and for confidence limits.
import { mapped } from "../numerics/lists";
import { findIncreasingRoot } from "../numerics/roots";
import { Approximation, type Quantity, type Top, climb, valueAt } from "./climb";
import { evaluate } from "./evaluate";
import type { Model } from "./model";

/** What may be left to gain, as a share of 1 + the drop. The last step is taken unseen, so the error is far smaller. */
const TEST_TOLERANCE = 1e-5;
const MAX_STAGES = 200;

/** With this many measured values, the information at a limit is as a rule within a few percent of that at the top. */
const STEADY_INFORMATION_FROM = 5000;

/** The same holds over a step that changes the log-likelihood by this much for each measured value. */
const STEADY_CHANGE = 0.001;

/** The maximum with the quantities held at these values. Where one stride lands badly, it goes in stages. */
export function heldTop(
  model: Model,
  from: Top,
  held: readonly Quantity[],
  values: readonly number[],
  borrowUnder = 0,
): Top | undefined {
  let top: Top | undefined = from;
  for (let stage = 0, share = 1; top && stage < MAX_STAGES; stage++) {
    const last: Top = top;
    const step = last.near.stepHolding(
      held,
      mapped(held, (quantity, i) => values[i] + (1 - share) * (valueAt(quantity, last) - values[i])),
    );
    const expectedDrop = Math.abs(last.value - step.value);
    const start = evaluate(model, step.point(), expectedDrop < borrowUnder ? last.near.here : undefined);
    const landed = last.value - start.value < 10 * (expectedDrop + model.size);
    const tolerance = TEST_TOLERANCE * Math.min(1 + expectedDrop, 1 + Math.abs(from.value - start.value), 1000);
    const next = landed ? climb(model, start, held, tolerance, borrowUnder) : undefined;
    if (next && share === 1) return next;
    top = next ?? last;
    share = next ? Math.min(1, 2 * share) : share / 4;
  }
  return undefined;
}

/** Twice the drop in log-likelihood with the quantities held at these values, or NaN where the search fails. */
export function likelihoodRatio(model: Model, top: Top, held: readonly Quantity[], values: readonly number[]): number {
  const borrowUnder = model.measured >= STEADY_INFORMATION_FROM ? STEADY_CHANGE * model.measured : 0;
  return Math.max(0, 2 * (top.value - (heldTop(model, top, held, values, borrowUnder)?.value ?? NaN)));
}

/** In standard errors. */
const LIMIT_TOLERANCE = 1e-5;
const MAX_QUICK_STEPS = 8;

/** A limit further than this is none: in strides for a coefficient, and as a factor for σ. */
const FURTHEST = 1e9;

/** With only "<" and ">" results the likelihood levels off as σ grows, and far out rounding hides its shape. */
const FURTHEST_IF_OPEN = 2000;

/**
 * The value of the quantity at which the signed root of the likelihood ratio is `root`, which is positive above the
 * estimate. ±Infinity where the likelihood never falls so far, and NaN where the search fails.
 */
export function profileLimit(model: Model, top: Top, quantity: Quantity, root: number): number {
  const estimate = valueAt(quantity, top);
  const unit = Math.sign(root) * top.near.standardError(quantity);
  if (unit === 0) return estimate;
  const valueOf = (distance: number): number =>
    quantity.weights ? estimate + distance * unit : estimate * Math.exp((distance * unit) / estimate);
  const excess = (value: number): number => Math.sqrt(2 * Math.max(0, top.value - value)) - Math.abs(root);

  // Each approximation's own limit is the place of the next (Venzon and Moolgavkar 1988).
  let near: Approximation | undefined = top.near;
  let distance = Math.abs(root);
  let isBorrowed = false;
  for (let steps = 0, lastLength = 0; near && steps < MAX_QUICK_STEPS; steps++) {
    const heightAt = near.heightHolding(quantity);
    distance = findIncreasingRoot((x) => excess(heightAt(valueOf(x))), distance, 0.05, LIMIT_TOLERANCE / 100, 8);
    if (!(distance > 0)) break;
    const step = near.stepHolding([quantity], [valueOf(distance)]);
    const length = step.length();
    // The last two lengths show the third derivative, and so the error of this step.
    const error = (isBorrowed ? 10 * length ** 3 * lastLength : length ** 4 / 3) / Math.min(4, lastLength ** 2);
    if (error < LIMIT_TOLERANCE * Math.abs(root)) return valueOf(distance);
    // A step on borrowed information is no guide to the third derivative.
    lastLength = isBorrowed ? 0 : length;
    isBorrowed = steps === 0 && model.measured >= STEADY_INFORMATION_FROM;
    near = Approximation.at(model, evaluate(model, step.point(), isBorrowed ? near.here : undefined));
  }

  let [inside, failed] = [top, false];
  const heldExcess = (x: number): number => {
    const found = x === 0 ? top : heldTop(model, inside, [quantity], [valueOf(x)]);
    failed ||= !found;
    if (found && excess(found.value) < 0) inside = found;
    return found ? excess(found.value) : NaN;
  };
  // On a plateau the standard error is vast, and no guide to the first stride.
  const stride = Math.min(1, ((quantity.weights ? 10 : 0.1) * top.sigma) / Math.abs(unit));
  const furthest = model.hasScale && !model.width.some(Number.isFinite) ? FURTHEST_IF_OPEN : FURTHEST;
  const strides = quantity.weights ? furthest : (Math.log(furthest) * top.sigma) / Math.abs(stride * unit);
  distance = findIncreasingRoot(heldExcess, 0, stride, stride * LIMIT_TOLERANCE, Math.log2(strides));
  return Number.isNaN(distance) ? (failed ? NaN : valueOf(Infinity)) : valueOf(distance);
}
