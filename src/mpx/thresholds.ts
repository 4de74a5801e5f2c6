// Where one algorithm hands over to the next, in words. `npm run tune` measures these figures.

import type { KernelName } from "../kernels/interface.ts";

export interface Thresholds {
  /** From here the shorter factor is multiplied in lazy-carry columns, not word by word. */
  columns: number;
  /** From here Karatsuba's method is used. At least 2; at most 96, where a column would overflow. */
  karatsuba: number;
  /** From here the number-theoretic transform is used. At least 4. */
  ntt: number;
  /** From this length of both quotient and divisor, division recurses. At least 2. */
  recursiveDivision: number;
  /** From this length of both quotient and divisor, division multiplies by a reciprocal. At least 4. */
  reciprocalDivision: number;
  /** From here conversion to digits divides and conquers. At least 2. */
  recursiveToDigits: number;
  /** From here conversion from digits divides and conquers. At least 2. */
  recursiveFromDigits: number;
  /** From this length of modulus, modular arithmetic leaves quadratic limbs for fast products on words. */
  wordModular: number;
}

const TUNED: Record<KernelName, Thresholds> = {
  simd: {
    columns: 16,
    karatsuba: 96,
    ntt: 1500,
    recursiveDivision: 24,
    reciprocalDivision: 4000,
    recursiveToDigits: 12,
    recursiveFromDigits: 100,
    wordModular: 1000,
  },
  portable: {
    columns: 5,
    karatsuba: 96,
    ntt: 4000,
    recursiveDivision: 10,
    reciprocalDivision: 8000,
    recursiveToDigits: 12,
    recursiveFromDigits: 30,
    wordModular: 1000,
  },
};

export let thresholds: Thresholds;

/** Takes a fresh copy of a back end's figures, which tests and the tuner may then change. */
export function resetThresholds(name: KernelName): void {
  thresholds = { ...TUNED[name] };
}
