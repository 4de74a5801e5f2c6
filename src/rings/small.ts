// Montgomery form on the generated kernels, for small odd moduli. Residues stay in limbs, uncorrected.

import { doubles, ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import {
  FROM_WORDS,
  FUSED_WIDTH,
  LEAST_IN_LIMBS,
  SMALL_WIDTH,
  TO_WORDS,
} from "../kernels/constants.ts";
import type { SmallKernels } from "../kernels/interface/limbs.ts";
import { remainder } from "../natural/divide/divide.ts";
import { LIMB_WORDS } from "../natural/limbs.ts";
import { thresholds } from "../natural/thresholds.ts";
import { scratchCopy } from "../natural/vector.ts";
import type { RedcMethod, RedcPlan } from "./redc-plan.ts";
import { type Ring, roundUpTo4 } from "./ring.ts";

let modulusWords = 0;
let table = 0;
/** R * 2^(32n) mod m, by which a product takes words into the ring's form. */
let entry = 0;

function small(): SmallKernels {
  return kernels.small as SmallKernels;
}

/** How many limbs the small kernels use for this modulus, or 0 if they cannot serve it. */
export function smallCount(m: number, n: number): number {
  return kernels.small !== null && n < thresholds.limbModular && ints[m] & 1
    ? kernels.small.smallCount(n)
    : 0;
}

/** Whether the small kernels keep residues of n words in fused limbs, and not in digits. */
function takesLimbs(n: number): boolean {
  return kernels.fused && n >= LEAST_IN_LIMBS;
}

function smallWidth(n: number): number {
  return takesLimbs(n) ? FUSED_WIDTH : SMALL_WIDTH;
}

function tableWords(n: number, count: number): number {
  return (takesLimbs(n) ? 2 * count * LIMB_WORDS : count) + 2;
}

export const smallRing: Ring = {
  size: 0,
  accumulator: 0,

  open(m: number, n: number): void {
    const count = smallCount(m, n);
    modulusWords = n;
    table = takeScratch(tableWords(n, count));
    small().smallFill(table, m, n);
    smallRing.size = roundUpTo4(takesLimbs(n) ? count * LIMB_WORDS : count);
    smallRing.accumulator = takeScratch(smallRing.size);
    entry = takeScratch(n);

    const mark = scratchMark;
    const bits = count * smallWidth(n);
    const top = n + (bits >> 5);
    const power = scratchCopy(top + 1, 0, 0);
    ints[power + top] = 1 << bits;
    remainder(entry, power, top + 1, m, n);
    popScratch(mark);
  },

  load(a: number, an: number): void {
    const n = modulusWords;
    small().smallRedc(smallRing.accumulator, a, an, entry, n, table, n, FROM_WORDS);
  },

  store(d: number): void {
    const mark = scratchMark;
    const one = scratchCopy(smallRing.size, 0, 0);
    if (takesLimbs(modulusWords)) doubles[one >> 1] = 1;
    else ints[one] = 1;
    small().smallRedc(d, smallRing.accumulator, 0, one, 0, table, modulusWords, TO_WORDS);
    popScratch(mark);
  },

  multiply(residue: number, times: number): void {
    small().smallMul(smallRing.accumulator, residue, table, modulusWords, times);
  },

  add(residue: number): void {
    small().smallAdd(smallRing.accumulator, residue, modulusWords);
  },
};

/** The kernel works in registers, so a product takes no scratch. */
const smallMethod: RedcMethod = {
  fill(plan, m): void {
    small().smallFill(plan.table, m, plan.n);
  },

  multiply(plan, d, _m, a, an, b, bn): boolean {
    return small().smallRedc(d, a, an, b, bn, plan.table, plan.n, FROM_WORDS | TO_WORDS) !== 0;
  },
};

export function planSmallRedc(n: number, count: number): RedcPlan {
  const width = smallWidth(n);
  return { method: smallMethod, n, count, width, tableWords: tableWords(n, count), table: 0 };
}
