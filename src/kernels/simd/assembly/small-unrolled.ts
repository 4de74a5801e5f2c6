// Montgomery multiplication on exactly nine digits, with no loop. The helpers are inlined with constant
// arguments, so the compiler unrolls them and drops absent terms.

import { SMALL_WIDTH } from "../../constants";
import { setWord, word } from "./memory";

export const MASK: u64 = ((1 as u64) << SMALL_WIDTH) - 1;

/** Nine digits hold 261 bits, which serves moduli of up to eight words. */
export const COUNT = 9;

/** a[i] * b[k - i], if i is below `end` and b has such a digit. */
function term(a: usize, b: usize, k: i32, i: i32, end: i32): u64 {
  return i < end && k - i < COUNT ? (load<u32>(a + 4 * i) as u64) * load<u32>(b + 4 * (k - i)) : 0;
}

/**
 * Adds three terms to the sum. Nothing reads the store: V8 keeps memory accesses in order and puts off
 * all else, so without it a whole column's loads would come first and spill.
 */
function threeTerms(sum: u64, a: usize, b: usize, q: usize, k: i32, i: i32, end: i32): u64 {
  if (i >= end || k - i - 2 >= COUNT) return sum;
  sum += term(a, b, k, i, end) + term(a, b, k, i + 1, end) + term(a, b, k, i + 2, end);
  setWord(q, COUNT, sum);
  return sum;
}

/** Adds column k of a * b, from the digits of a below `end`. */
function terms(sum: u64, a: usize, b: usize, q: usize, k: i32, end: i32): u64 {
  const first = threeTerms(sum, a, b, q, k, 0, end);
  return threeTerms(threeTerms(first, a, b, q, k, 3, end), a, b, q, k, 6, end);
}

/**
 * Adds column k of a * b + q * m to the carry, and returns the next carry. A low column chooses the
 * digit of q that clears it; a high one gives a digit of the result, in place of one of a that is done with.
 */
function column(a: usize, b: usize, m: usize, q: usize, squaring: bool, k: i32, carry: u64): u64 {
  let sum = terms(0, a, b, q, k, squaring ? (k + 1) >> 1 : k + 1);
  if (squaring) sum = (sum << 1) + (k & 1 ? 0 : term(a, a, k, k >> 1, COUNT));
  sum = terms(sum, q, m, q, k, k) + carry;
  if (k < COUNT) {
    const digit = (sum * word(m, COUNT)) & MASK;
    setWord(q, k, digit);
    sum += digit * word(m, 0);
  } else {
    setWord(a, k - COUNT, sum & MASK);
  }
  return sum >> SMALL_WIDTH;
}

function threeColumns(
  a: usize,
  b: usize,
  m: usize,
  q: usize,
  squaring: bool,
  k: i32,
  carry: u64,
): u64 {
  const first = column(a, b, m, q, squaring, k, carry);
  const second = column(a, b, m, q, squaring, k + 1, first);
  return column(a, b, m, q, squaring, k + 2, second);
}

function product(a: usize, b: usize, m: usize, q: usize, squaring: bool): void {
  let carry = threeColumns(a, b, m, q, squaring, 0, 0);
  carry = threeColumns(a, b, m, q, squaring, 3, carry);
  carry = threeColumns(a, b, m, q, squaring, 6, carry);
  carry = threeColumns(a, b, m, q, squaring, 9, carry);
  carry = threeColumns(a, b, m, q, squaring, 12, carry);
  threeColumns(a, b, m, q, squaring, 15, carry);
}

export function mulUnrolled(a: usize, b: usize, m: usize, work: usize): void {
  product(a, b, m, work, false);
}

export function sqrUnrolled(a: usize, m: usize, work: usize): void {
  product(a, a, m, work, true);
}
