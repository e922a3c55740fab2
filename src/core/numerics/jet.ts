/**
 * A function's value with its first and second derivatives in the working parameters (a, b).
 * Jets are changed in place, because the likelihood's inner loop cannot afford to allocate.
 */
export class Jet {
  value = NaN;
  a = NaN;
  b = NaN;
  aa = NaN;
  ab = NaN;
  bb = NaN;

  set(value: number, a: number, b: number, aa: number, ab: number, bb: number): this {
    this.value = value;
    this.a = a;
    this.b = b;
    this.aa = aa;
    this.ab = ab;
    this.bb = bb;
    return this;
  }

  constant(value: number): this {
    return this.set(value, 0, 0, 0, 0, 0);
  }

  copy(other: Jet): this {
    return this.set(other.value, other.a, other.b, other.aa, other.ab, other.bb);
  }

  add(other: Jet, weight: number): this {
    this.value += weight * other.value;
    this.a += weight * other.a;
    this.b += weight * other.b;
    this.aa += weight * other.aa;
    this.ab += weight * other.ab;
    this.bb += weight * other.bb;
    return this;
  }

  /** The chain rule: becomes f(this), given f and its two derivatives at this jet's value. */
  compose(value: number, slope: number, curvature: number): this {
    const { a, b } = this;
    return this.set(
      value,
      slope * a,
      slope * b,
      slope * this.aa + curvature * a * a,
      slope * this.ab + curvature * a * b,
      slope * this.bb + curvature * b * b,
    );
  }

  isFinite(): boolean {
    return Number.isFinite(this.value + this.a + this.b + this.aa + this.ab + this.bb);
  }
}

/** A function of one variable: its value and its two derivatives. */
export interface Curve {
  value: number;
  slope: number;
  curvature: number;
}

const STENCIL_STEP = 2 ** -8;

/** Five-point differences, good to about ten digits for the smooth functions of b that moments are. */
export function differentiate(f: (x: number) => number, x: number): Curve {
  const h = STENCIL_STEP;
  const value = f(x);
  const up = f(x + h) - value;
  const down = f(x - h) - value;
  const farUp = f(x + 2 * h) - value;
  const farDown = f(x - 2 * h) - value;
  return {
    value,
    slope: (8 * (up - down) - (farUp - farDown)) / (12 * h),
    curvature: (16 * (up + down) - (farUp + farDown)) / (12 * h * h),
  };
}
