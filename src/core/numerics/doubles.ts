const SLAB_LENGTH = 8192;

let slab = new ArrayBuffer(0);
let used = SLAB_LENGTH;

/** A zeroed array. Short ones share a buffer, since a buffer of their own costs as much as a small fit. */
export function doubles(length: number): Float64Array {
  if (length > SLAB_LENGTH / 16) return new Float64Array(length);
  if (used + length >= SLAB_LENGTH) {
    slab = new ArrayBuffer(8 * SLAB_LENGTH);
    used = 0;
  }
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}

/**
 * Gives the same memory at every call, as the last user left it, for as long as the garbage collector spares it.
 * Fresh memory for a long array costs more than a pass over it.
 */
export function reused<T extends Float64Array | Int32Array>(make: (length: number) => T): (length: number) => T {
  let kept: WeakRef<T> | undefined;
  return (length) => {
    let array = kept?.deref();
    if (!array || array.length < length) kept = new WeakRef((array = make(length)));
    return array.length === length ? array : (array.subarray(0, length) as T);
  };
}
