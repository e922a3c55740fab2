// Quadrature under a density with one peak, whose place and width are not known beforehand.
import { GAUSS_10 } from "../numerics/quadrature";

export type Span = readonly [number, number];

export interface Node {
  at: number;
  logWeight: number;
}

const PROBES = 16;

/** What lies this far below the peak, in logs, is left out. */
const DEPTH = 30;

/** The part of a span that holds the mass, and the highest log density seen there. */
export function bulkOf(logDensity: (x: number) => number, [from, to]: Span): { span: Span; peak: number } {
  const step = (to - from) / PROBES;
  const heights = Array.from({ length: PROBES + 1 }, (_, i) => logDensity(from + i * step));
  const peak = Math.max(...heights);
  const high = heights.map((height) => height >= peak - DEPTH);
  const [first, last] = [Math.max(0, high.indexOf(true) - 1), Math.min(PROBES, high.lastIndexOf(true) + 1)];
  const span: Span = [from + first * step, from + last * step];
  return last - first > PROBES / 2 || !(step > 1e-13) ? { span, peak } : bulkOf(logDensity, span);
}

/** Gauss nodes in about `panels` panels, none of which straddles a cut. The cuts ascend. */
export function nodesOver(
  logDensity: (x: number) => number,
  [from, to]: Span,
  panels: number,
  cuts: readonly number[] = [],
): Node[] {
  const edges = [from, ...cuts.filter((cut) => cut > from && cut < to), to];
  const nodes: Node[] = [];
  for (let i = 1; i < edges.length; i++) {
    const count = Math.ceil((panels * (edges[i] - edges[i - 1])) / (to - from));
    const width = (edges[i] - edges[i - 1]) / count;
    for (let panel = 0; panel < count; panel++) {
      GAUSS_10.nodes.forEach((node, j) => {
        const at = edges[i - 1] + width * (panel + node);
        nodes.push({ at, logWeight: logDensity(at) + Math.log(width * GAUSS_10.weights[j]) });
      });
    }
  }
  return nodes;
}

export function averageOver<T extends Node>(nodes: readonly T[], f: (node: T) => number): number {
  const top = nodes.reduce((most, { logWeight }) => Math.max(most, logWeight), -Infinity);
  let [weighted, total] = [0, 0];
  for (const node of nodes) {
    const weight = Math.exp(node.logWeight - top);
    weighted += weight * f(node);
    total += weight;
  }
  return weighted / total;
}
