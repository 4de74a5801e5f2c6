import { createHash } from "node:crypto";

/** A repeatable odd number of exactly this many bits. */
export function operand(bits, seed) {
  const hex = createHash("shake256", { outputLength: Math.ceil(bits / 8) })
    .update(`${bits} ${seed}`)
    .digest("hex");
  return BigInt.asUintN(bits, BigInt(`0x${hex}`)) | (1n << BigInt(bits - 1)) | 1n;
}

/** Long enough that the clock's own cost and grain do not show. */
const BATCH_MILLISECONDS = 0.5;

/**
 * The least time of one step, in nanoseconds, where `repeat(count)` takes that many steps. It times batches
 * for about `milliseconds` in all, and always at least one.
 */
export function fastest(repeat, milliseconds) {
  const end = performance.now() + milliseconds;
  let best = Infinity;
  for (let count = 1; best === Infinity || performance.now() < end;) {
    const start = performance.now();
    repeat(count);
    const elapsed = performance.now() - start;
    if (elapsed < BATCH_MILLISECONDS) count *= 2;
    else best = Math.min(best, (elapsed * 1e6) / count);
  }
  return best;
}

/** The least time of one call, in nanoseconds, over this many spells of 4 ms. */
export function bestTime(run, spells = 9) {
  return fastest((count) => {
    for (let i = 0; i < count; i++) run();
  }, 4 * spells);
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
