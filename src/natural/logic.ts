// Bit-by-bit operations. From its high bit down, a table gives the output for (a, b) = 00, 01, 10 and 11.

import { fillWords } from "../arena/heap.ts";
import { kernels } from "../kernels/active.ts";
import { combineBits, countBits } from "../kernels/portable/bits.ts";

/** The table that gives the same outputs when a is complemented. */
export function withAFlipped(table: number): number {
  return ((table & 0b0011) << 2) | (table >> 2);
}

export function withBFlipped(table: number): number {
  return ((table & 0b0101) << 1) | ((table >> 1) & 0b0101);
}

/** d[0, dn) = a op b, with both extended by zeros. an and bn are at most dn, and d may be a or b. */
export function combineVectors(
  d: number,
  dn: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  table: number,
): void {
  const combine = kernels.extras?.combineBits ?? combineBits;
  const shorter = an < bn ? an : bn;
  const longer = an + bn - shorter;
  combine(d, a, b, shorter, table);
  if (longer !== shorter) {
    // The rest is given as both operands, so the output for 11 must be what it has against zero.
    const rest = (an > bn ? a : b) + shorter;
    combine(
      d + shorter,
      rest,
      rest,
      longer - shorter,
      (table & 8) | ((table >> (an > bn ? 1 : 2)) & 1),
    );
  }
  if (dn !== longer) fillWords(d + longer, dn - longer, table & 8 ? -1 : 0);
}

/** How many bits are set. */
export function populationCount(a: number, n: number): number {
  return (kernels.extras?.countBits ?? countBits)(a, n);
}
