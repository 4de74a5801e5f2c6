import { ints } from "../../arena/heap.ts";
import { takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { multiply } from "../multiply/multiply.ts";
import {
  bitLength,
  compare,
  scratchCopy,
  shiftRight,
  shiftedRightLength,
  trim,
} from "../vector.ts";

/**
 * x mod p, in n words of scratch, where p = 2^k - c and c has at most about k / 2 bits. 2^k is congruent
 * to c, so the bits of x from k up, times c, are added to those below. All three are trimmed.
 */
export function scratchFolded(
  x: number,
  xn: number,
  p: number,
  n: number,
  c: number,
  cn: number,
): number {
  const k = bitLength(p, n);
  const room = Math.max(xn, n) + 2;
  const rest = scratchCopy(room, x, xn);
  const high = takeScratch(room);
  const product = takeScratch(room);
  while (bitLength(rest, xn) > k) {
    shiftRight(high, rest, xn, k);
    ints[rest + n - 1] &= -1 >>> -k;
    const highLength = trim(high, shiftedRightLength(xn, k));
    const length = highLength + cn;
    multiply(product, high, highLength, c, cn);
    xn = Math.max(length, n);
    const carry =
      length > n
        ? kernels.add(rest, product, length, rest, n)
        : kernels.add(rest, rest, n, product, length);
    ints[rest + xn] = carry;
    xn = trim(rest, xn + 1);
  }
  if (compare(rest, xn, p, n) >= 0) kernels.subtract(rest, rest, n, p, n);
  return rest;
}
