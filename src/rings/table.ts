// Reduction by a table, for any modulus. With base B and n limbs, row i of the table is B^(n + i)
// mod m, and a product's high limbs times their rows are added to its low limbs. That is as many
// products as Barrett's method takes, but in a rectangle, which wastes no block, and with one carry
// fewer. Like that method, it has no branch and no address that depends on the operands.
//
// A residue takes n + 1 limbs, so a product of two has n + 2 high limbs. Each adds about B * m / 2
// at most, and n is such that B^n >= 4(n + 2)m, so the next residue is again below B^(n + 1) / 4.

import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { COLUMN_BLOCK } from "../kernels/constants.ts";
import type { SmallKernels } from "../kernels/interface/limbs.ts";
import { remainder } from "../natural/divide/divide.ts";
import {
  LIMB_WORDS,
  addLimbs,
  limbsForBits,
  paddedWords,
  scratchLimbs,
  widthFor,
} from "../natural/limbs.ts";
import { bitLength, scratchCopy, shiftLeft } from "../natural/vector.ts";
import { type Ring, roundUpTo4 } from "./ring.ts";

const BLOCK_WORDS = COLUMN_BLOCK * LIMB_WORDS;

const WIDEST_FUSED = 49;

/** A residue is below m * 2^128 in magnitude, since B^n is at most 2^66 times m. */
const EXCESS_WORDS = 4;

let modulus = 0;
let modulusWords = 0;
let width = 0;
let count = 0;
let table = 0;
let work = 0;

/** The bits of 4(n + 2)m, where n is at most a twentieth of m's bits and one more. */
function rangeBits(m: number, n: number): number {
  const bits = bitLength(m, n);
  return bits + 34 - Math.clz32(bits / 20 + 3);
}

/**
 * A short residue is packed only once, so it may as well take the widest limbs: 384 bits then fill
 * one block.
 */
function tableWidth(bits: number): number {
  return kernels.fused && bits <= 12 * WIDEST_FUSED ? WIDEST_FUSED : widthFor(bits);
}

/** n + 2, rounded up to an even number. */
function rowCount(n: number): number {
  return (n + 3) & ~1;
}

export function tableWords(m: number, n: number): number {
  const bits = rangeBits(m, n);
  const limbs = limbsForBits(bits - 1, tableWidth(bits));
  return Math.ceil(limbs / COLUMN_BLOCK) * rowCount(limbs) * BLOCK_WORDS;
}

/** Vectors load fastest from where none crosses a cache line, which is as long as a block. */
function alignedScratch(words: number): number {
  return (takeScratch(words + BLOCK_WORDS) + BLOCK_WORDS - 1) & -BLOCK_WORDS;
}

function fillTable(): void {
  const mark = scratchMark;
  const rows = rowCount(count);
  const row = scratchLimbs(count, 0, 0, width);
  let length = Math.max(((count * width) >> 5) + 1, modulusWords);
  const power = scratchCopy(length + 2, 0, 0);
  ints[power + ((count * width) >> 5)] = 1 << (count * width);
  for (let i = 0; i < rows; i++) {
    remainder(power, power, length, modulus, modulusWords);
    kernels.pack(row, count, power, modulusWords, width);
    for (let block = 0; block * COLUMN_BLOCK < count; block++) {
      const entry = table + (block * rows + i) * BLOCK_WORDS;
      kernels.copy(entry, row + block * BLOCK_WORDS, BLOCK_WORDS);
    }
    shiftLeft(power, power, modulusWords, width);
    length = modulusWords + (width >> 5) + 1;
  }
  popScratch(mark);
}

export const tableRing: Ring = {
  size: 0,
  accumulator: 0,

  open(m: number, n: number): void {
    modulus = m;
    modulusWords = n;
    const bits = rangeBits(m, n);
    width = tableWidth(bits);
    count = limbsForBits(bits - 1, width);
    table = alignedScratch(tableWords(m, n));
    fillTable();
    tableRing.size = roundUpTo4(count + 1) * LIMB_WORDS;
    tableRing.accumulator = scratchLimbs(count + 1, 0, 0, width);
    work = alignedScratch(paddedWords(2 * count + 2));
  },

  load(a: number, an: number): void {
    kernels.pack(tableRing.accumulator, count + 1, a, an, width);
  },

  store(d: number): void {
    const mark = scratchMark;
    const n = modulusWords;
    const length = n + EXCESS_WORDS + 1;
    const v = takeScratch(length);
    kernels.unpack(v, length, tableRing.accumulator, count + 1, width);
    // Adding 2^128 * m makes any residue positive.
    kernels.add(v + EXCESS_WORDS, v + EXCESS_WORDS, n + 1, modulus, n);
    remainder(d, v, length, modulus, n);
    popScratch(mark);
  },

  multiply(residue: number, times: number): void {
    (kernels.small as SmallKernels).tableMul(
      tableRing.accumulator,
      residue,
      count,
      width,
      table,
      work,
      times,
    );
  },

  add(residue: number): void {
    addLimbs(tableRing.accumulator, residue, count + 1, width);
  },
};
