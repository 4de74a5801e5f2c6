import { ints } from "../../arena/heap.ts";
import { add, subtract } from "./linear.ts";

export function isBelow(a: number, an: number, m: number, n: number): boolean {
  if (an !== n) return an < n;
  let i = n - 1;
  while (i > 0 && ints[a + i] === ints[m + i]) i--;
  return ints[a + i] >>> 0 < ints[m + i] >>> 0;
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
): number {
  if (!isBelow(a, an, m, n) || !isBelow(b, bn, m, n)) return 0;
  const heap = ints;
  // Subtracting is adding the complement and one.
  const flip = 0 - subtracting;
  let carry = subtracting;
  for (let i = 0; i < n; i++) {
    const x = i < an ? heap[a + i] : 0;
    const y = (i < bn ? heap[b + i] : 0) ^ flip;
    const sum = (x + y + carry) | 0;
    heap[d + i] = sum;
    carry = ((x & y) | ((x | y) & ~sum)) >>> 31;
  }
  if (subtracting !== 0) {
    if (carry === 0) add(d, d, n, m, n);
  } else if (carry !== 0 || !isBelow(d, n, m, n)) {
    subtract(d, d, n, m, n);
  }
  return 1;
}
