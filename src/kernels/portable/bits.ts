import { ints } from "../../arena/heap.ts";

export function combineBits(d: number, a: number, b: number, n: number, table: number): void {
  const neither = (table << 28) >> 31;
  const onlyB = (table << 29) >> 31;
  const onlyA = (table << 30) >> 31;
  const both = (table << 31) >> 31;
  for (let i = 0; i < n; i++) {
    const x = ints[a + i];
    const y = ints[b + i];
    ints[d + i] = (~x & ((~y & neither) | (y & onlyB))) | (x & ((~y & onlyA) | (y & both)));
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
