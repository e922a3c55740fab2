// The likelihood of pairs whose logs are bivariate normal.
import { logProbability } from "../families/probability";
import { Jet } from "../numerics/jet";
import { LOG_ROOT_TWO_PI } from "../numerics/normal";
import { type Vector, zeros } from "./linear";
import type { Results } from "./model";
import { STANDARD_NORMAL, type Side, logRectangle, logSlice } from "./rectangle";

const jet = new Jet();

/** For each variable, z = stretch × t - shift. The parameters are the two shifts, the two stretches, and atanh ρ. */
export class BivariateLikelihood {
  /** Of 1, x, y, x², y² and xy, over the pairs with both measured. */
  private readonly sums = new Float64Array(6);
  /** The measured values of each variable. */
  private readonly measured = [0, 0];
  private readonly halves: { known: number; value: number; other: Side }[] = [];
  private readonly rectangles: { sides: Side[]; count: number }[];

  /** The results are on the axis of t. */
  constructor(x: Results, y: Results) {
    const rectangles = new Map<string, { sides: Side[]; count: number }>();
    for (let i = 0; i < x.lower.length; i++) {
      const sides = [x, y].map(({ lower, upper }): Side => [lower[i], upper[i]]);
      const isMeasured = sides.map(([lower, upper]) => lower === upper);
      isMeasured.forEach((is, j) => (this.measured[j] += Number(is)));
      const known = isMeasured.indexOf(true);
      if (known < 0) {
        const key = sides.join();
        rectangles.set(key, { sides, count: (rectangles.get(key)?.count ?? 0) + 1 });
      } else if (isMeasured[1 - known]) {
        const [u, v] = [x.lower[i], y.lower[i]];
        [1, u, v, u * u, v * v, u * v].forEach((product, j) => (this.sums[j] += product));
      } else this.halves.push({ known, value: sides[known][0], other: sides[1 - known] });
    }
    this.rectangles = [...rectangles.values()];
  }

  get bothMeasured(): number {
    return this.sums[0];
  }

  evaluate(point: Vector): { value: number; slope: number[] } {
    const rho = Math.tanh(point[4]);
    const spread = 1 / Math.cosh(point[4]);
    const variance = spread * spread;
    const slope = zeros(5);
    const placed = (j: number, t: number): number => point[2 + j] * t - point[j];
    const placedSide = (j: number, side: Side): Side => [placed(j, side[0]), placed(j, side[1])];
    const addSlopeInZ = (j: number, t: number, rate: number): void => {
      slope[j] -= rate;
      slope[2 + j] += rate * t;
    };

    const [n, ...sums] = this.sums;
    let value = n * (-2 * LOG_ROOT_TWO_PI - Math.log(spread));
    const sumZ = [0, 1].map((j) => point[2 + j] * sums[j] - n * point[j]);
    const sumTZ = (i: number, j: number): number => point[2 + j] * sums[i === j ? 2 + j : 4] - point[j] * sums[i];
    const sumZZ = (i: number, j: number): number => point[2 + i] * sumTZ(i, j) - point[i] * sumZ[j];
    const form = (sumZZ(0, 0) + sumZZ(1, 1) - 2 * rho * sumZZ(0, 1)) / variance;
    value -= form / 2;
    slope[4] = n * rho + sumZZ(0, 1) - rho * form;
    for (const j of [0, 1]) {
      value += this.measured[j] * Math.log(point[2 + j]);
      slope[j] = (sumZ[j] - rho * sumZ[1 - j]) / variance;
      slope[2 + j] = this.measured[j] / point[2 + j] - (sumTZ(j, j) - rho * sumTZ(j, 1 - j)) / variance;
    }

    for (const { known, value: t, other } of this.halves) {
      const j = 1 - known;
      const z = placed(known, t);
      const from = (placed(j, other[0]) - rho * z) / spread;
      const to = (placed(j, other[1]) - rho * z) / spread;
      logProbability(STANDARD_NORMAL, from, to, (point[2 + j] * (other[1] - other[0])) / spread, jet);
      value += jet.value - LOG_ROOT_TWO_PI - (z * z) / 2;
      addSlopeInZ(known, t, (jet.a * rho) / spread - z);
      slope[j] += jet.a / spread;
      slope[2 + j] += (jet.b - (jet.a * (point[j] + rho * z)) / spread) / point[2 + j];
      slope[4] += jet.a * z * spread + jet.b * rho;
    }

    for (const { sides, count } of this.rectangles) {
      const box = sides.map((side, j) => placedSide(j, side));
      const logChance = logRectangle(box[0], box[1], rho);
      value += count * logChance;
      box.forEach((side, j) =>
        side.forEach((z, end) => {
          if (!Number.isFinite(z)) return;
          const edge = (end ? count : -count) * Math.exp(logSlice(z, box[1 - j], rho, jet).value - logChance);
          addSlopeInZ(j, sides[j][end], edge);
        }),
      );
      // The slope of a quadrant in ρ is the density at its corner (Plackett 1954).
      box[0].forEach((h, i) =>
        box[1].forEach((k, j) => {
          if (!Number.isFinite(h + k)) return;
          const logCorner = -((h - rho * k) ** 2 / variance + k * k) / 2 - 2 * LOG_ROOT_TWO_PI;
          slope[4] += (i === j ? count : -count) * spread * Math.exp(logCorner - logChance);
        }),
      );
    }
    return { value, slope };
  }
}
