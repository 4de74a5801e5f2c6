import { ints } from "../../arena/heap.ts";
import { add, subtract } from "./linear.ts";

export function isBelow(a: number, an: number, m: number, n: number): boolean {
  if (an !== n) return an < n;
  let i = n - 1;
  while (i > 0 && ints[a + i] === ints[m + i]) i--;
  return ints[a + i] >>> 0 < ints[m + i] >>> 0;
}

/** 1 if a is below m and otherwise 0, with no branch on a word. */
function evenBorrow(a: number, an: number, m: number, n: number): number {
  if (an !== n) return an < n ? 1 : 0;
  const heap = ints;
  let borrow = 0;
  for (let i = 0; i < n; i++) {
    const x = ~heap[a + i];
    const y = heap[m + i];
    borrow = ((x & y) | ((x | y) & ~(x + y + borrow))) >>> 31;
  }
  return borrow;
}

/**
 * d[0, n) = a + y or a - y, where y is the bits of b that `kept` has, with no branch on a word. Returns the carry
 * or the borrow.
 */
function evenSum(
  d: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  kept: number,
  n: number,
  subtracting: number,
): number {
  const heap = ints;
  // Subtracting is adding the complement and one.
  const flip = 0 - subtracting;
  let carry = subtracting;
  for (let i = 0; i < n; i++) {
    const x = i < an ? heap[a + i] : 0;
    const y = (i < bn ? heap[b + i] & kept : 0) ^ flip;
    const sum = (x + y + carry) | 0;
    heap[d + i] = sum;
    carry = ((x & y) | ((x | y) & ~sum)) >>> 31;
  }
  return carry ^ subtracting;
}

export function addModulo(
  d: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  m: number,
  n: number,
  subtracting: number,
  secret: number,
): number {
  const inRange = secret
    ? evenBorrow(a, an, m, n) & evenBorrow(b, bn, m, n)
    : isBelow(a, an, m, n) && isBelow(b, bn, m, n);
  if (!inRange) return 0;
  const wrapped = evenSum(d, a, an, b, bn, -1, n, subtracting);
  if (secret) {
    const outside = subtracting ? wrapped : wrapped | (evenBorrow(d, n, m, n) ^ 1);
    evenSum(d, d, n, m, n, 0 - outside, n, subtracting ^ 1);
  } else if (subtracting) {
    if (wrapped) add(d, d, n, m, n);
  } else if (wrapped || !isBelow(d, n, m, n)) {
    subtract(d, d, n, m, n);
  }
  return 1;
}
