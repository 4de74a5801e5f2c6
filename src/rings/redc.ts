// a * b / R mod m on word vectors, where m is odd with n words and R = 2^(32n). Every method gives the least
// residue.

import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { isBelow } from "../kernels/portable/add-modulo.ts";
import { wordInverse } from "../kernels/word.ts";
import { scratchProduct } from "../natural/multiply/multiply.ts";
import { thresholds } from "../natural/thresholds.ts";
import { addWord, negate, scratchCopy } from "../natural/vector.ts";
import { planLimbRedc } from "./redc-limbs.ts";
import type { RedcMethod, RedcPlan } from "./redc-plan.ts";
import { redcInWords } from "./redc-words.ts";
import { simdMethods } from "./simd-methods.ts";

/** Below this many words, repacking costs more than limbs save. */
const SHORTEST_IN_LIMBS = 8;

/** Whole products, for the shortest moduli, and for those so long that subquadratic methods win. */
const wordMethod: RedcMethod = {
  fill(plan, _m, inverse): void {
    kernels.copy(plan.table, inverse, plan.n);
  },

  multiply(plan, d, m, a, an, b, bn): boolean {
    if (!isBelow(b, bn, m, plan.n)) return false;
    redcInWords(d, m, plan.n, plan.table, a, an, b, bn);
    return true;
  },
};

export function planRedc(m: number, n: number): RedcPlan {
  return (
    simdMethods?.planRedc(m, n) ??
    (n >= SHORTEST_IN_LIMBS && n < thresholds.wordModular ? planLimbRedc(n) : null) ?? {
      method: wordMethod,
      n,
      count: n,
      width: 32,
      tableWords: n,
      table: 0,
    }
  );
}

/**
 * 1/m modulo 2^(32 * words), in scratch. Each of Newton's steps, x(2 - mx), doubles the correct
 * words.
 */
export function scratchInverse(words: number, m: number, n: number): number {
  const x = scratchCopy(words, 0, 0);
  const mark = scratchMark;
  ints[x] = wordInverse(ints[m]);
  for (let known = 1; known < words; known *= 2) {
    const next = Math.min(2 * known, words);
    const error = scratchCopy(
      next,
      scratchProduct(m, Math.min(n, next), x, known),
      Math.min(n, next) + known,
    );
    negate(error, next);
    addWord(error, next, 2);
    kernels.copy(x, scratchProduct(error, next, x, known), next);
    popScratch(mark);
  }
  return x;
}

/** Writes the plan's table. `inverse` is 1/m in n + 1 words. */
export function fillRedcTable(plan: RedcPlan, m: number, inverse: number): void {
  plan.method.fill(plan, m, inverse);
}

/**
 * d[0, n) = a * b / R mod m, for a and b of at most n words. If b is not below m, this may return false
 * instead. d may be a or b, and is written only once nothing can fail. The caller pops the scratch.
 */
export function redc(
  plan: RedcPlan,
  d: number,
  m: number,
  a: number,
  an: number,
  b: number,
  bn: number,
): boolean {
  return plan.method.multiply(plan, d, m, a, an, b, bn);
}
