// Bit-by-bit operations, by the tables that kernels/bit-table.ts describes.

import { kernels } from "../kernels/active.ts";
import { DECREMENT_A, DECREMENT_B, INCREMENT_RESULT } from "../kernels/bit-table.ts";
import type { ExtraKernels } from "../kernels/interface/extras.ts";
import { combineBits, countBits } from "../kernels/portable/bits.ts";

/** The table that takes the two's complements of the operands that are negative, given their magnitudes. */
export function signedTable(table: number, aNegative: boolean, bNegative: boolean): number {
  if (aNegative) table = ((table & 0b0011) << 2) | (table >> 2);
  if (bNegative) table = ((table & 0b0101) << 1) | ((table >> 1) & 0b0101);
  // If two zeros give a one, the result has endless ones, and its magnitude is its complement plus 1.
  if (table & 0b1000) table ^= 0b1111 | INCREMENT_RESULT;
  return table | (aNegative ? DECREMENT_A : 0) | (bNegative ? DECREMENT_B : 0);
}

/** The `combineBits` kernel of the present back end. */
export function bitCombiner(): ExtraKernels["combineBits"] {
  return kernels.extras?.combineBits ?? combineBits;
}

/** How many bits are set. */
export function populationCount(a: number, n: number): number {
  return (kernels.extras?.countBits ?? countBits)(a, n);
}
