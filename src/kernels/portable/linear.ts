// Kernels that pass over their words once, in 32-bit integer arithmetic.

import { copyWords, ints, zeroWords } from "../../arena/heap.ts";

export function select(d: number, table: number, size: number, count: number, index: number): void {
  const heap = ints;
  zeroWords(d, size);
  for (let k = 0; k < count; k++, table += size) {
    const wanted = ((k ^ index) - 1) >> 31;
    for (let i = 0; i < size; i++) heap[d + i] |= heap[table + i] & wanted;
  }
}

// These two step their pointers, which V8 then keeps in registers wherever it inlines the loop.

export function add(d: number, a: number, an: number, b: number, bn: number): number {
  const heap = ints;
  let carry = 0;
  for (const end = b + bn; b < end;) {
    const x = heap[a++];
    const y = heap[b++];
    const sum = (x + y + carry) | 0;
    heap[d++] = sum;
    carry = ((x & y) | ((x | y) & ~sum)) >>> 31;
  }
  for (an -= bn; an > 0 && carry !== 0; an--) {
    const x = heap[a++];
    heap[d++] = (x + 1) | 0;
    if (x !== -1) carry = 0;
  }
  if (an > 0 && d !== a) copyWords(d, a, an);
  return carry;
}

export function subtract(d: number, a: number, an: number, b: number, bn: number): number {
  const heap = ints;
  let borrow = 0;
  for (const end = b + bn; b < end;) {
    const x = heap[a++];
    const y = heap[b++];
    const difference = (x - y - borrow) | 0;
    heap[d++] = difference;
    borrow = ((~x & y) | (~(x ^ y) & difference)) >>> 31;
  }
  for (an -= bn; an > 0 && borrow !== 0; an--) {
    const x = heap[a++];
    heap[d++] = (x - 1) | 0;
    if (x !== 0) borrow = 0;
  }
  if (an > 0 && d !== a) copyWords(d, a, an);
  return borrow;
}

/** `addOrSubtract` when subtracting. The longer has n words. */
function subtractSmaller(
  d: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  n: number,
): number {
  const heap = ints;
  // The highest word in which they differ shows the larger, and the difference ends there.
  for (; n > 0; n--) {
    const x = n > an ? 0 : heap[a + n - 1];
    const y = n > bn ? 0 : heap[b + n - 1];
    if (x === y) continue;
    const negative = x >>> 0 < y >>> 0;
    subtract(d, negative ? b : a, n, negative ? a : b, Math.min(negative ? an : bn, n));
    while (heap[d + n - 1] === 0) n--;
    return 2 * n + (negative ? 1 : 0);
  }
  return 0;
}

export function addOrSubtract(
  d: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  subtracting: number,
): number {
  let n = an < bn ? bn : an;
  if (subtracting !== 0) return subtractSmaller(d, a, an, b, bn, n);
  const carry = add(d, an < bn ? b : a, n, an < bn ? a : b, an + bn - n);
  ints[d + n] = carry;
  n += carry;
  while (n > 0 && ints[d + n - 1] === 0) n--;
  return 2 * n;
}

export function shiftLeft(d: number, a: number, n: number, bits: number): number {
  if (bits === 0 || n === 0) {
    copyWords(d, a, n);
    return 0;
  }
  const heap = ints;
  const back = 32 - bits;
  const out = heap[a + n - 1] >>> back;
  for (let i = n - 1; i > 0; i--) heap[d + i] = (heap[a + i] << bits) | (heap[a + i - 1] >>> back);
  heap[d] = heap[a] << bits;
  return out;
}

export function shiftRight(d: number, a: number, n: number, bits: number): void {
  if (bits === 0 || n === 0) {
    copyWords(d, a, n);
    return;
  }
  const heap = ints;
  const back = 32 - bits;
  for (let i = 1; i < n; i++) heap[d + i - 1] = (heap[a + i - 1] >>> bits) | (heap[a + i] << back);
  heap[d + n - 1] = heap[a + n - 1] >>> bits;
}
