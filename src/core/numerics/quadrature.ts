import { Jet } from "./jet";

/** Nodes on (0, 1), with weights that sum to 1. */
export interface Rule {
  nodes: readonly number[];
  weights: readonly number[];
}

function gaussLegendre(order: number): Rule {
  const nodes: number[] = [];
  const weights: number[] = [];
  for (let i = 0; i < order; i++) {
    let x = Math.cos((Math.PI * (i + 0.75)) / (order + 0.5));
    let slope = 1;
    for (let step = 0; step < 8; step++) {
      let [previous, current] = [1, x];
      for (let n = 2; n <= order; n++) {
        [previous, current] = [current, ((2 * n - 1) * x * current - (n - 1) * previous) / n];
      }
      slope = (order * (x * current - previous)) / (x * x - 1);
      x -= current / slope;
    }
    nodes.push((1 - x) / 2);
    weights.push(1 / ((1 - x * x) * slope * slope));
  }
  return { nodes, weights };
}

export const GAUSS_3 = gaussLegendre(3);
export const GAUSS_10 = gaussLegendre(10);

const term = new Jet();

/** The jet of log ∫ exp(logIntegrand), over panels of the given signed widths laid end to end from `start`. */
export function logIntegral(
  logIntegrand: (u: number, out: Jet) => Jet,
  start: number,
  widths: readonly number[],
  rule: Rule,
  out: Jet,
): Jet {
  const reference = logIntegrand(start, term).value;
  if (!Number.isFinite(reference)) return out.constant(-Infinity);
  out.constant(0);
  let from = start;
  for (const width of widths) {
    for (let i = 0; i < rule.nodes.length; i++) {
      const height = Math.exp(logIntegrand(from + width * rule.nodes[i], term).value - reference);
      out.add(term.compose(height, height, height), Math.abs(width) * rule.weights[i]);
    }
    from += width;
  }
  const total = out.value;
  return out.compose(reference + Math.log(total), 1 / total, -1 / (total * total));
}
