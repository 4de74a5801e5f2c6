import { hasRoom } from "../arena/allocator.ts";
import { ints } from "../arena/heap.ts";
import { beginScratch, endScratch, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { magnitudeAsDouble } from "../convert/numbers.ts";
import { burnOf, lengthOf, wordsOf } from "../records/operands.ts";
import { scratchCopy, wordsForBits } from "../natural/vector.ts";

export function isStruck(bitmap: number, i: number): boolean {
  return ((ints[bitmap + (i >> 5)] >> i) & 1) !== 0;
}

function strike(bitmap: number, first: number, end: number, step: number): void {
  for (let i = first; i < end; i += step) ints[bitmap + (i >> 5)] |= 1 << i;
}

/**
 * For the record of an odd start, sets bit i of the `count` at `bitmap` if start + 2i is a proper multiple
 * of a prime below `bound`. The primes are sieved afresh in scratch, fewer of them if room is short.
 */
export function sieve(bitmap: number, count: number, start: number, bound: number): void {
  const n = lengthOf(start);
  const smallStart = n === 1 ? magnitudeAsDouble(start) : Infinity;
  kernels.zero(bitmap, wordsForBits(count));
  beginScratch(burnOf(start));
  const quotient = takeScratch(n);
  let odds = bound >> 1;
  while (odds > 128 && !hasRoom(wordsForBits(odds) + 2)) odds >>= 1;
  const composites = scratchCopy(wordsForBits(odds), 0, 0);

  for (let i = 1; i < odds; i++) {
    if (isStruck(composites, i)) continue;
    const p = 2 * i + 1;
    if (i < odds / p) strike(composites, (p * p) >> 1, odds, p);
    const gap = (p - kernels.divWord(quotient, wordsOf(start), n, p)) % p;
    const first = (gap & 1 ? gap + p : gap) >> 1;
    strike(bitmap, smallStart <= p ? first + p : first, count, p);
  }
  endScratch();
}
