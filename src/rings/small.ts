// Montgomery form on the small kernels, for small odd moduli. Residues stay below 2m uncorrected.

import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { SMALL_WIDTH } from "../kernels/constants.ts";
import type { SmallKernels } from "../kernels/interface/limbs.ts";
import { wordInverse } from "../kernels/word.ts";
import { remainder } from "../natural/divide/divide.ts";
import { thresholds } from "../natural/thresholds.ts";
import { scratchCopy, shiftLeft } from "../natural/vector.ts";
import type { RedcMethod, RedcPlan } from "./redc-plan.ts";
import { type Ring, roundUpTo4 } from "./ring.ts";

let small: SmallKernels;
let modulus = 0;
let modulusWords = 0;
let count = 0;
let table = 0;
let work = 0;

/** How many digits the small kernels use for this modulus, or 0 if they cannot serve it. */
export function smallDigits(m: number, n: number): number {
  return kernels.small !== null && n < thresholds.limbModular && ints[m] & 1
    ? kernels.small.smallCount(n)
    : 0;
}

export const smallRing: Ring = {
  size: 0,
  accumulator: 0,

  open(m: number, n: number): void {
    small = kernels.small as SmallKernels;
    modulus = m;
    modulusWords = n;
    count = smallDigits(m, n);
    table = takeScratch(count + 1);
    small.smallPack(table, count, m, n, 0);
    ints[table + count] = -wordInverse(ints[m]);
    work = takeScratch(4 * (count + 1));
    smallRing.size = roundUpTo4(count);
    smallRing.accumulator = takeScratch(smallRing.size);
  },

  load(a: number, an: number): void {
    const mark = scratchMark;
    const bits = count * SMALL_WIDTH;
    const n = an + (bits >> 5) + 1;
    const v = takeScratch(n);
    shiftLeft(v, a, an, bits);
    remainder(v, v, n, modulus, modulusWords);
    small.smallPack(smallRing.accumulator, count, v, modulusWords, 0);
    popScratch(mark);
  },

  store(d: number): void {
    const mark = scratchMark;
    const one = scratchCopy(count, 0, 0);
    ints[one] = 1;
    smallRing.multiply(one, 1);
    small.smallUnpack(d, modulusWords, smallRing.accumulator, table, count);
    popScratch(mark);
  },

  multiply(residue: number, times: number): void {
    small.smallMul(smallRing.accumulator, residue, table, count, work, times);
  },

  add(residue: number): void {
    const n = modulusWords;
    small.smallUnpack(work, n, smallRing.accumulator, table, count);
    small.smallUnpack(work + n, n, residue, table, count);
    ints[work + n] = kernels.add(work, work, n, work + n, n);
    small.smallPack(smallRing.accumulator, count, work, n + 1, 0);
  },
};

/** The kernel works in the plan's own table and wipes it, so a product takes no scratch. */
const smallMethod: RedcMethod = {
  fill(plan, m, inverse): void {
    (kernels.small as SmallKernels).smallRedcFill(plan.table, m, plan.n, inverse);
  },

  multiply(plan, d, _m, a, an, b, bn): void {
    (kernels.small as SmallKernels).smallRedc(d, a, an, b, bn, plan.table, plan.n);
  },
};

export function planSmallRedc(n: number, digits: number): RedcPlan {
  const tableWords = 7 * digits + 5;
  return { method: smallMethod, n, count: digits, width: SMALL_WIDTH, tableWords, table: 0 };
}
