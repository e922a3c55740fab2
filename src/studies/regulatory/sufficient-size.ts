// The smallest sample that is enough, where each try costs a simulation.

export const WANTED_POWER = 0.8;

const DOUBLINGS = [5, 10, 20, 40, 80, 160, 320, 640, 1000];

/** A test needs two results at each site. */
const TOO_FEW = 1;

/** Above this the simulation's noise outweighs a last digit, so sizes go in tens. */
const COUNTED_SINGLY = 100;

/**
 * Doubles the size until it is enough, and then halves the gap, so the size before the answer was tried and fell short.
 * `curve` holds the doublings, the planned size and the answer; the other tries differ by little but noise.
 */
export async function sufficientSize(
  powerAt: (size: number) => Promise<number>,
  planned: number,
): Promise<{ enough: number | undefined; curve: number[] }> {
  const suffices = async (size: number): Promise<boolean> => (await powerAt(size)) >= WANTED_POWER;
  const sizes = [...new Set([...DOUBLINGS, planned])].sort((x, y) => x - y);
  let tried = 0;
  while (tried < sizes.length && !(await suffices(sizes[tried]))) tried++;
  const curve = sizes.slice(0, tried + 1);
  if (tried === sizes.length) return { enough: undefined, curve };
  let [short, enough] = [sizes[tried - 1] ?? TOO_FEW, sizes[tried]];
  for (;;) {
    const step = enough > COUNTED_SINGLY ? 10 : 1;
    const middle = step * Math.floor((short + enough) / (2 * step));
    if (middle <= short) return { enough, curve: [...new Set([...curve, enough, planned])].sort((x, y) => x - y) };
    if (await suffices(middle)) enough = middle;
    else short = middle;
  }
}
