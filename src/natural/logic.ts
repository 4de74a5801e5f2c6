// Bit-by-bit operations, by the tables that kernels/bit-table.ts describes.

import { kernels } from "../kernels/active.ts";
import { DECREMENT_A, DECREMENT_B, INCREMENT_RESULT } from "../kernels/bit-table.ts";
import { combineBits, countBits } from "../kernels/portable/bits.ts";

/** The table that takes the two's complements of the operands that are negative, given their magnitudes. */
export function signedTable(table: number, aNegative: boolean, bNegative: boolean): number {
  if (aNegative) table = ((table & 0b0011) << 2) | (table >> 2);
  if (bNegative) table = ((table & 0b0101) << 1) | ((table >> 1) & 0b0101);
  // If two zeros give a one, the result has endless ones, and its magnitude is its complement plus 1.
  if (table & 0b1000) table ^= 0b1111 | INCREMENT_RESULT;
  return table | (aNegative ? DECREMENT_A : 0) | (bNegative ? DECREMENT_B : 0);
}

/** Has the contract of `combineBits` among the extra kernels. */
export function combineVectors(
  d: number,
  dn: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  table: number,
): void {
  if (kernels.extras !== null) kernels.extras.combineBits(d, dn, a, an, b, bn, table);
  else combineBits(d, dn, a, an, b, bn, table);
}

/** How many bits are set. */
export function populationCount(a: number, n: number): number {
  return (kernels.extras?.countBits ?? countBits)(a, n);
}
