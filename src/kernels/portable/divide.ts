// Long division with lazy carries. kernels/interface/limbs.ts has the bounds. Offsets here count doubles.

import { doubles } from "../../arena/heap.ts";
import { PRODUCT_BASE, ROUNDER } from "../constants.ts";

const SCALE = 1 / PRODUCT_BASE;

export function divColumns(q: number, qn: number, r: number, d: number, dn: number): void {
  const limbs = doubles;
  const first = d >> 1;
  const end = first + dn;
  const divisorTail = (limbs[end - 2] + (limbs[end - 3] + limbs[end - 4] * SCALE) * SCALE) * SCALE;
  const reciprocal = 1 / (limbs[end - 1] + divisorTail);
  // What the columns above the top one are worth, in its units.
  let excess = 0;
  let top = (r >> 1) + qn + dn;
  for (let j = qn - 2; j >= 0; j -= 2) {
    excess = ((excess + limbs[top]) * PRODUCT_BASE + limbs[top - 1]) * PRODUCT_BASE;
    top -= 2;
    const tail = (limbs[top - 2] + limbs[top - 3] * SCALE) * SCALE;
    const leading = (excess + limbs[top]) * PRODUCT_BASE + limbs[top - 1] + tail;
    const pair = leading * reciprocal + ROUNDER - ROUNDER;
    const high = pair * SCALE + ROUNDER - ROUNDER;
    const low = pair - high * PRODUCT_BASE;
    limbs[(q >> 1) + j] = low;
    limbs[(q >> 1) + j + 1] = high;

    let previous = limbs[first - 1];
    for (let from = first, to = top - dn; from <= end; from = (from + 2) | 0, to = (to + 2) | 0) {
      const even = limbs[from];
      const odd = limbs[from + 1];
      limbs[to] -= low * even + high * previous;
      limbs[to + 1] -= low * odd + high * even;
      previous = odd;
    }
  }
  limbs[top] += excess;
}
