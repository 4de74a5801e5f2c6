import { createHash } from "node:crypto";

/** A repeatable odd number of exactly this many bits, a multiple of 8. */
export function operand(bits, seed) {
  const hex = createHash("shake256", { outputLength: bits / 8 })
    .update(`${bits} ${seed}`)
    .digest("hex");
  return BigInt(`0x${hex}`) | (1n << BigInt(bits - 1)) | 1n;
}

/** The least time of one call, in nanoseconds, over several batches of a few milliseconds. */
export function bestTime(run, batches = 9) {
  let best = Infinity;
  for (let count = 1; batches > 0;) {
    const start = performance.now();
    for (let i = 0; i < count; i++) run();
    const elapsed = performance.now() - start;
    if (elapsed < 4) count *= 2;
    else [best, batches] = [Math.min(best, (elapsed * 1e6) / count), batches - 1];
  }
  return best;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
