import { ints } from "../../arena/heap.ts";
import { DECREMENT_A, DECREMENT_B, INCREMENT_RESULT } from "../bit-table.ts";

export function combineBits(
  d: number,
  dn: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  table: number,
): void {
  const heap = ints;
  const neither = (table << 28) >> 31;
  const onlyB = (table << 29) >> 31;
  const onlyA = (table << 30) >> 31;
  const both = (table << 31) >> 31;
  let aBorrow = table & DECREMENT_A ? 1 : 0;
  let bBorrow = table & DECREMENT_B ? 1 : 0;
  let carry = table & INCREMENT_RESULT ? 1 : 0;
  for (let i = 0; i < dn; i++) {
    const x = ((i < an ? heap[a + i] : 0) - aBorrow) | 0;
    const y = ((i < bn ? heap[b + i] : 0) - bBorrow) | 0;
    const bits = (~x & ((~y & neither) | (y & onlyB))) | (x & ((~y & onlyA) | (y & both)));
    heap[d + i] = bits + carry;
    if (x !== -1) aBorrow = 0;
    if (y !== -1) bBorrow = 0;
    if (bits !== -1) carry = 0;
  }
}

export function countBits(a: number, n: number): number {
  let count = 0;
  for (let i = 0; i < n; i++) {
    const pairs = ints[a + i] - ((ints[a + i] >>> 1) & 0x55555555);
    const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
    count += Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}
