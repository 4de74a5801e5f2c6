// Word vectors in scratch, and operands that strain the limbs, for tests of the layers below
// handles.

import fc from "fast-check";
import { fromWords, mp } from "./harness.js";

export const ones = (words) => (1n << BigInt(32 * words)) - 1n;

/** The value in n words of scratch. `mp.endScratch` releases it. */
export function scratchWords(value, n, library = mp) {
  const v = library.takeScratch(n);
  for (let i = 0; i < n; i++)
    library.ints[v + i] = Number(BigInt.asIntN(32, value >> BigInt(32 * i)));
  return v;
}

export const valueOfWords = (v, n) =>
  fromWords(Array.from(mp.ints.subarray(v, v + n), (word) => word >>> 0).reverse());

/** A value of this many words whose every limb is as far from zero as it can be, with this sign. */
export function extremeLimbs(words, width, sign = -1) {
  const limb = (1n << BigInt(width - 1)) - (sign > 0 ? 1n : 0n);
  let value = 0n;
  for (let bits = 0; bits < 32 * words; bits += width)
    value = (value << BigInt(width)) + BigInt(sign) * limb;
  return BigInt.asUintN(32 * words, value);
}

/** [n, width] for each n below `end` that is the last to which `widthAt` gives that width. */
export const longestAtEachWidth = (widthAt, end) =>
  Array.from({ length: end - 1 }, (_, i) => [i + 1, widthAt(i + 1)]).filter(
    ([n, width]) => n === end - 1 || width !== widthAt(n + 1),
  );

const fusedLimb = fc.oneof(
  fc.constantFrom(0n, 1n, 2n ** 47n - 1n, 2n ** 47n, 2n ** 48n - 1n),
  fc.noBias(fc.bigInt(0n, 2n ** 48n - 1n)),
);

/** Numbers of n words whose 48-bit limbs, once they are shifted up by `shift`, are often extreme. */
export const strainedLimbs = (n, shift = 0n) =>
  fc
    .array(fusedLimb, { minLength: n + 1, maxLength: n + 1 })
    .map((limbs) => BigInt.asUintN(32 * n, limbs.reduce((v, x) => (v << 48n) | x) >> shift));
