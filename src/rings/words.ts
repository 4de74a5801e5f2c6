// Plain products and division, for moduli so long that subquadratic methods win.

import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { remainder } from "../natural/divide/divide.ts";
import { addResidue } from "../natural/reduce/modulo.ts";
import { scratchProduct } from "../natural/multiply/multiply.ts";
import { copyResized } from "../natural/vector.ts";
import { type Ring, roundUpTo4 } from "./ring.ts";

let modulus = 0;
let length = 0;

export const wordRing: Ring = {
  size: 0,
  accumulator: 0,

  open(m: number, n: number): void {
    modulus = m;
    length = n;
    wordRing.size = roundUpTo4(n);
    wordRing.accumulator = takeScratch(wordRing.size);
  },

  load(a: number, an: number): void {
    copyResized(wordRing.accumulator, length, a, an);
  },

  store(d: number): void {
    kernels.copy(d, wordRing.accumulator, length);
  },

  multiply(residue: number, times: number): void {
    const mark = scratchMark;
    for (; times > 0; times--) {
      const product = scratchProduct(wordRing.accumulator, length, residue, length);
      remainder(wordRing.accumulator, product, 2 * length, modulus, length);
      popScratch(mark);
    }
  },

  add(residue: number): void {
    addResidue(wordRing.accumulator, residue, length, modulus, length);
  },
};
