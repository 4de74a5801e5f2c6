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

export function add(d: number, a: number, an: number, b: number, bn: number): number {
  const heap = ints;
  let carry = 0;
  let i = 0;
  for (; i < bn; i++) {
    const x = heap[a + i];
    const y = heap[b + i];
    const sum = (x + y + carry) | 0;
    heap[d + i] = sum;
    carry = ((x & y) | ((x | y) & ~sum)) >>> 31;
  }
  for (; i < an && carry !== 0; i++) {
    const sum = (heap[a + i] + 1) | 0;
    heap[d + i] = sum;
    if (sum !== 0) carry = 0;
  }
  if (d !== a) copyWords(d + i, a + i, an - i);
  return carry;
}

export function subtract(d: number, a: number, an: number, b: number, bn: number): number {
  const heap = ints;
  let borrow = 0;
  let i = 0;
  for (; i < bn; i++) {
    const x = heap[a + i];
    const y = heap[b + i];
    const difference = (x - y - borrow) | 0;
    heap[d + i] = difference;
    borrow = ((~x & y) | (~(x ^ y) & difference)) >>> 31;
  }
  for (; i < an && borrow !== 0; i++) {
    const x = heap[a + i];
    heap[d + i] = x - 1;
    if (x !== 0) borrow = 0;
  }
  if (d !== a) copyWords(d + i, a + i, an - i);
  return borrow;
}

export function addOrSubtract(
  d: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  subtracting: number,
): number {
  const heap = ints;
  while (an > 0 && heap[a + an - 1] === 0) an--;
  while (bn > 0 && heap[b + bn - 1] === 0) bn--;
  let n = an < bn ? bn : an;
  if (subtracting === 0) {
    const carry = an < bn ? add(d, b, bn, a, an) : add(d, a, an, b, bn);
    heap[d + n] = carry;
    return 2 * (n + carry);
  }
  let negative = an < bn;
  if (an === bn) {
    while (n > 0 && heap[a + n - 1] === heap[b + n - 1]) n--;
    negative = n > 0 && heap[a + n - 1] >>> 0 < heap[b + n - 1] >>> 0;
    an = bn = n;
  }
  if (negative) subtract(d, b, bn, a, an);
  else subtract(d, a, an, b, bn);
  while (n > 0 && heap[d + n - 1] === 0) n--;
  return 2 * n + (negative ? 1 : 0);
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
