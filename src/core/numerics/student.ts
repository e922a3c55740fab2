// Student's t. The stdlib package for it would add a quarter to the size of functions.js.
import { normalQuantile } from "./normal";
import { GAUSS_10 } from "./quadrature";
import { findIncreasingRoot } from "./roots";

const PANELS = 10;

/** With t = √df · tan θ, the density of θ is proportional to cos^(df - 1) θ. This is its integral from `angle` on. */
function tailArea(angle: number, df: number): number {
  const width = Math.min(Math.PI / 2 - angle, 10 / Math.sqrt(df)) / PANELS;
  let area = 0;
  for (let panel = 0; panel < PANELS; panel++) {
    GAUSS_10.nodes.forEach((node, i) => {
      const tangent = Math.tan(angle + width * (panel + node));
      area += GAUSS_10.weights[i] * Math.exp(((1 - df) / 2) * Math.log1p(tangent * tangent));
    });
  }
  return area * width;
}

/** For a whole number of degrees of freedom; NaN for none. */
export function tQuantile(p: number, df: number): number {
  if (p < 0.5) return -tQuantile(1 - p, df);
  if (p === 0.5) return 0;
  const wanted = 2 * (1 - p) * tailArea(0, df);
  const excess = (logT: number): number => Math.log(wanted / tailArea(Math.atan(Math.exp(logT) / Math.sqrt(df)), df));
  return Math.exp(findIncreasingRoot(excess, Math.log(normalQuantile(p)), 0.1, 1e-14));
}
