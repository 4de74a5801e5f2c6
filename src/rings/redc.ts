// a * b / R mod m on word vectors, where m is odd with n words and R = 2^(32n). The three methods use
// larger radixes of their own where that suits them, and shift a to make up the difference.

import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { LIMB_PADDING, SMALL_WIDTH } from "../kernels/constants.ts";
import type { SmallKernels } from "../kernels/interface/limbs.ts";
import { wordInverse } from "../kernels/word.ts";
import {
  LIMB_WORDS,
  paddedWords,
  scratchColumns,
  scratchLimbs,
  storeResidue,
  widthFor,
} from "../natural/limbs.ts";
import { scratchProduct } from "../natural/mul.ts";
import { thresholds } from "../natural/thresholds.ts";
import { addWord, negate, scratchCopy, shiftLeft } from "../natural/vector.ts";
import { fillSmallTable, smallDigits, smallWorkWords } from "./small.ts";

/** How a modulus is served, and where its precomputed words are. Private to the library. */
export interface RedcPlan {
  readonly method: "small" | "limbs" | "words";
  readonly n: number;
  /** The number and width of the digits or limbs. */
  readonly count: number;
  readonly width: number;
  readonly tableWords: number;
  table: number;
}

export function planRedc(m: number, n: number): RedcPlan {
  const digits = smallDigits(m, n);
  if (digits !== 0)
    return {
      method: "small",
      n,
      count: digits,
      width: SMALL_WIDTH,
      tableWords: digits + 1,
      table: 0,
    };
  // Results reach 1.5m, and must stay under a quarter of the limbs' range.
  const bits = 32 * n + 3;
  const width = n < thresholds.wordModular ? widthFor(bits, 2) : 0;
  if (width === 0) return { method: "words", n, count: n, width: 32, tableWords: n, table: 0 };
  const count = Math.ceil(bits / width);
  return { method: "limbs", n, count, width, tableWords: 2 * paddedWords(count), table: 0 };
}

/** 1/m modulo 2^(32 * words), in scratch. Each of Newton's steps, x(2 - mx), doubles the correct words. */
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

function modulusLimbs(plan: RedcPlan): number {
  return plan.table + LIMB_PADDING * LIMB_WORDS;
}

function inverseLimbs(plan: RedcPlan): number {
  return modulusLimbs(plan) + paddedWords(plan.count);
}

/** `inverse` has n + 1 words. */
export function fillRedcTable(plan: RedcPlan, m: number, inverse: number): void {
  const { method, n, count, width, table } = plan;
  if (method === "small") fillSmallTable(table, count, m, n);
  else if (method === "words") kernels.copy(table, inverse, n);
  else {
    kernels.pack(modulusLimbs(plan), count, m, n, width);
    kernels.pack(inverseLimbs(plan), count, inverse, n + 1, width);
  }
}

function redcSmall(plan: RedcPlan, d: number, a: number, an: number, b: number, bn: number): void {
  const { n, count, table } = plan;
  const small = kernels.small as SmallKernels;
  const x = takeScratch(2 * count + smallWorkWords(count));
  const y = x + count;
  small.smallPack(x, count, a, an, count * SMALL_WIDTH - 32 * n);
  small.smallPack(y, count, b, bn, 0);
  small.smallMul(x, y, table, count, y + count, 1);
  small.smallUnpack(d, n, x, table, count);
}

/** The columns just below the result, which decide the carry into it. */
const GUARD_COLUMNS = 2;

function redcLimbs(
  plan: RedcPlan,
  d: number,
  m: number,
  a: number,
  an: number,
  b: number,
  bn: number,
): void {
  const { n, count, width } = plan;
  const shifted = takeScratch(an + 1);
  shiftLeft(shifted, a, an, count * width - 32 * n);
  const x = scratchLimbs(count + 1, shifted, an + 1, width);
  const y = scratchLimbs(count, b, bn, width);
  const t = scratchColumns(2 * count);
  kernels.mulColumns(t, x, count + 1, y, count, 0, 2 * count, 0);

  // q = t / m modulo the radix, so the low half of t - qm is zero and need not be computed.
  kernels.carry(y, t, count, width);
  kernels.mulColumns(x, y, count, inverseLimbs(plan), count, 0, count, 0);
  kernels.carry(y, x, count, width);
  const from = count - GUARD_COLUMNS;
  const high = t + from * LIMB_WORDS;
  kernels.mulColumns(high, y, count, modulusLimbs(plan), count, from, 2 * count, 1);
  kernels.carry(x, high, count + GUARD_COLUMNS, width);
  storeResidue(d, x + GUARD_COLUMNS * LIMB_WORDS, count, width, m, n);
}

function redcWords(
  plan: RedcPlan,
  d: number,
  m: number,
  a: number,
  an: number,
  b: number,
  bn: number,
): void {
  const { n, table } = plan;
  const t = scratchCopy(2 * n, scratchProduct(a, an, b, bn), an + bn);
  const multiple = scratchProduct(scratchProduct(t, n, table, n), n, m, n);
  if (kernels.subtract(d, t + n, n, multiple + n, n) !== 0) kernels.add(d, d, n, m, n);
}

/**
 * d[0, n) = a * b / R mod m, for a below R and b below m. d may be a or b, and is written only once
 * nothing can fail. The caller pops the scratch.
 */
export function redc(
  plan: RedcPlan,
  d: number,
  m: number,
  a: number,
  an: number,
  b: number,
  bn: number,
): void {
  if (plan.method === "small") redcSmall(plan, d, a, an, b, bn);
  else if (plan.method === "limbs") redcLimbs(plan, d, m, a, an, b, bn);
  else redcWords(plan, d, m, a, an, b, bn);
}
