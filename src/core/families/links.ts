import { LARGEST_EXPONENT } from "../numerics/log-space";

/** A monotone map from an unconstrained position to the value that is reported. */
export interface Link {
  value(position: number): number;
  slope(position: number): number;
  curvature?(position: number): number;
  /** The values at the two ends of the line, from the lower position to the higher. */
  ends: readonly [number, number];
  /** The positions beyond which a limit counts as unbounded. */
  reach: readonly [number, number];
}

export const IDENTITY: Link = {
  value: (position) => position,
  slope: () => 1,
  ends: [-Infinity, Infinity],
  reach: [-1e300, 1e300],
};

export const EXP: Link = {
  value: Math.exp,
  slope: Math.exp,
  curvature: Math.exp,
  ends: [0, Infinity],
  reach: [-LARGEST_EXPONENT, LARGEST_EXPONENT],
};

export const INVERSE_EXP: Link = {
  value: (position) => Math.exp(-position),
  slope: (position) => -Math.exp(-position),
  curvature: (position) => Math.exp(-position),
  ends: [Infinity, 0],
  reach: EXP.reach,
};
