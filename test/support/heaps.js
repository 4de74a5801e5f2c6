// Filling heaps, and finding out what they can still do.

import { big, int, mp, seeded } from "./harness.js";
import { power } from "./oracle.js";

/** What `work` returns, or null if the heap is too full. */
export function unlessFull(work) {
  try {
    return work();
  } catch (error) {
    if (error.code !== "OUT_OF_MEMORY") throw error;
    return null;
  }
}

/** Calls `make` until the heap is full, and returns what it made. */
export function fillWith(make) {
  const made = [];
  for (let next; (next = unlessFull(make)) !== null;) made.push(next);
  return made;
}

/** The words of the largest raw block that a capped heap can give. */
export function largestBlock() {
  let words = 0;
  for (let step = 1 << 28; step > 0; step >>= 1) {
    const v = unlessFull(() => mp.mpalloc(mp.MPARENA_GLOBAL, words + step));
    if (v === null) continue;
    mp.mpfree(mp.MPARENA_GLOBAL, v);
    words += step;
  }
  return words;
}

/** Whether there is room for a modular power of this size, and it comes out right. */
export function powerWorks(bits) {
  const [x, e, m] = [seeded(bits / 32, 1), seeded(4, 2), seeded(bits / 32, 3) | 1n];
  const raise = () => big(mp.mp_modexp(mp.MP_NEW, int(x), int(e), int(m)));
  return unlessFull(() => mp.mp_scope(raise)) === power(x, e, m);
}
