const SLAB_LENGTH = 8192;

let slab = new ArrayBuffer(0);
let used = SLAB_LENGTH;

/** A zeroed array. Short ones share a buffer, since a buffer of their own costs as much as a small fit. */
export function doubles(length: number): Float64Array {
  if (length > SLAB_LENGTH / 16) return new Float64Array(length);
  if (used + length >= SLAB_LENGTH) [slab, used] = [new ArrayBuffer(8 * SLAB_LENGTH), 0];
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}
