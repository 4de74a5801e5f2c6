// Montgomery products on signed limbs.

import { hasScratchFor, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { COLUMN_BLOCK, LIMB_PADDING } from "../kernels/constants.ts";
import { isBelow } from "../kernels/portable/add-modulo.ts";
import {
  LIMB_WORDS,
  carryLimbs,
  paddedWords,
  scratchColumns,
  scratchLimbs,
  storeResidue,
  widthFor,
} from "../natural/limbs.ts";
import { shiftLeft } from "../natural/vector.ts";
import type { RedcMethod, RedcPlan } from "./redc-plan.ts";
import { redcInWords } from "./redc-words.ts";

/** The columns just below the result, which decide the carry into it. */
const GUARD_COLUMNS = 2;

function modulusLimbs(plan: RedcPlan): number {
  return plan.table + LIMB_PADDING * LIMB_WORDS;
}

function inverseLimbs(plan: RedcPlan): number {
  return modulusLimbs(plan) + paddedWords(plan.count);
}

/** At least what a product takes: two factors and their columns, and two numbers in words. */
function workWords({ n, count }: RedcPlan): number {
  return 4 * paddedWords(count) + 2 * n;
}

const limbMethod: RedcMethod = {
  fill(plan, m, inverse): void {
    const { n, count, width } = plan;
    kernels.pack(modulusLimbs(plan), count, m, n, width);
    kernels.pack(inverseLimbs(plan), count, inverse, n + 1, width);
  },

  multiply(plan, d, m, a, an, b, bn): boolean {
    const { n, count, width } = plan;
    if (!isBelow(b, bn, m, n)) return false;
    // Whole products are slower, and take less room than the narrow limbs of unfused kernels.
    if (!kernels.fused && !hasScratchFor(workWords(plan))) {
      const inverse = takeScratch(n);
      kernels.unpack(inverse, n, inverseLimbs(plan), count, width);
      redcInWords(d, m, n, inverse, a, an, b, bn);
      return true;
    }
    const shift = count * width - 32 * n;
    const shiftedWords = an + (shift >> 5) + 1;
    const shifted = takeScratch(shiftedWords);
    shiftLeft(shifted, a, an, shift);
    const x = scratchLimbs(count + 1, shifted, shiftedWords, width);
    const y = scratchLimbs(count, b, bn, width);
    const t = scratchColumns(2 * count);
    kernels.mulColumns(t, x, count + 1, y, count, 0, 2 * count, 0, width);

    // q = t / m modulo the radix, so the low half of t - qm is zero and need not be computed.
    carryLimbs(t, t, 2 * count, width);
    // The last columns are the tallest, so the block with columns to spare comes first, in x's padding.
    const spare = -count & (COLUMN_BLOCK - 2);
    const low = x - spare * LIMB_WORDS;
    kernels.mulColumns(low, t, count, inverseLimbs(plan), count, 0 - spare, count, 0, width);
    carryLimbs(y, x, count, width);
    const from = count - GUARD_COLUMNS;
    const high = t + from * LIMB_WORDS;
    kernels.mulColumns(high, y, count, modulusLimbs(plan), count, from, 2 * count, 1, width);
    carryLimbs(x, high, count + GUARD_COLUMNS, width);
    storeResidue(d, x + GUARD_COLUMNS * LIMB_WORDS, count, width, m, n);
    return true;
  },
};

/** Null if the modulus is too long for its columns to be summed exactly. */
export function planLimbRedc(n: number): RedcPlan | null {
  // Results reach 1.5m, and must stay under a quarter of the limbs' range.
  const bits = 32 * n + 3;
  const width = widthFor(bits);
  if (width === 0) return null;
  const count = Math.ceil(bits / width) | 0;
  return { method: limbMethod, n, count, width, tableWords: 2 * paddedWords(count), table: 0 };
}
