// Reduction by a table, for any modulus of up to 44 words. With base B and n limbs, row i of the table is
// B^(n + i) mod m, and a product's high limbs times their rows are added to its low columns. That is as
// many products as Barrett's method takes, but in a rectangle, which wastes no block, and with one carry
// fewer. Like that method, it has no branch and no address that depends on the operands.
//
// A column sums at most 2n + 3 products, where n <= 59, and so stays within 2^53. A residue is therefore
// below 2^30 * B^n in magnitude and takes n + 2 limbs; a product of two has n + 3 high limbs.

import { doubles, ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { COLUMN_BLOCK, PRODUCT_WIDTH } from "../kernels/constants.ts";
import type { SmallKernels } from "../kernels/interface/limbs.ts";
import { remainder } from "../natural/div.ts";
import { LIMB_WORDS, limbsForBits, scratchColumns, scratchLimbs } from "../natural/limbs.ts";
import { bitLength, scratchCopy, shiftLeft } from "../natural/vector.ts";
import { type Ring, roundUpTo4 } from "./ring.ts";

const BLOCK_WORDS = COLUMN_BLOCK * LIMB_WORDS;

let small: SmallKernels;
let modulus = 0;
let modulusWords = 0;
let count = 0;
let table = 0;
let product = 0;
let high = 0;

/** n + 3, rounded up to an even number. */
function rowCount(n: number): number {
  return (n + 4) & ~1;
}

export function tableWords(m: number, n: number): number {
  const limbs = limbsForBits(bitLength(m, n), PRODUCT_WIDTH);
  return Math.ceil(limbs / COLUMN_BLOCK) * rowCount(limbs) * BLOCK_WORDS;
}

function fillTable(): void {
  const mark = scratchMark;
  const rows = rowCount(count);
  const row = scratchLimbs(count, 0, 0, PRODUCT_WIDTH);
  const power = scratchCopy(modulusWords + 1, 0, 0);
  // B^count is at most 2^24 times m.
  ints[power + ((count * PRODUCT_WIDTH) >> 5)] = 1 << (count * PRODUCT_WIDTH);
  for (let i = 0; i < rows; i++) {
    remainder(power, power, modulusWords + 1, modulus, modulusWords);
    kernels.pack(row, count, power, modulusWords, PRODUCT_WIDTH);
    for (let block = 0; block * COLUMN_BLOCK < count; block++)
      kernels.copy(
        table + (block * rows + i) * BLOCK_WORDS,
        row + block * BLOCK_WORDS,
        BLOCK_WORDS,
      );
    shiftLeft(power, power, modulusWords, PRODUCT_WIDTH);
  }
  popScratch(mark);
}

export const tableRing: Ring = {
  size: 0,
  accumulator: 0,

  open(m: number, n: number): void {
    small = kernels.small as SmallKernels;
    modulus = m;
    modulusWords = n;
    count = limbsForBits(bitLength(m, n), PRODUCT_WIDTH);
    // Vectors load fastest from a multiple of four words.
    table = roundUpTo4(takeScratch(tableWords(m, n) + 2));
    fillTable();
    tableRing.size = roundUpTo4(count + 2) * LIMB_WORDS;
    tableRing.accumulator = scratchLimbs(count + 2, 0, 0, PRODUCT_WIDTH);
    product = scratchColumns(2 * count + 4);
    high = scratchColumns(count + 3);
  },

  load(a: number, an: number): void {
    kernels.pack(tableRing.accumulator, count + 2, a, an, PRODUCT_WIDTH);
  },

  store(d: number): void {
    const mark = scratchMark;
    const n = modulusWords;
    const v = takeScratch(n + 3);
    kernels.unpack(v, n + 3, tableRing.accumulator, count + 2, PRODUCT_WIDTH);
    // Adding 2^64 * m makes any residue positive.
    kernels.add(v + 2, v + 2, n + 1, modulus, n);
    remainder(d, v, n + 3, modulus, n);
    popScratch(mark);
  },

  multiply(residue: number, times: number): void {
    const n = count;
    const accumulator = tableRing.accumulator;
    for (; times > 0; times--) {
      if (residue === accumulator) kernels.sqrColumns(product, accumulator, n + 2);
      else kernels.mulColumns(product, residue, n + 2, accumulator, n + 2, 0, 2 * n + 3, 0);
      kernels.carry(high, product + n * LIMB_WORDS, n + 3, PRODUCT_WIDTH);
      doubles[(product >> 1) + n] = doubles[(product >> 1) + n + 1] = 0;
      small.addRows(product, n, high, rowCount(n), table);
      kernels.carry(accumulator, product, n + 2, PRODUCT_WIDTH);
    }
  },
};
