// Montgomery multiplication on exactly nine digits, with no loop. The helpers are inlined with
// constant arguments, so the compiler unrolls them and drops absent terms.

import { SMALL_WIDTH } from "../../../constants";
import { setWord, word } from "../memory";

export const MASK: u64 = ((1 as u64) << SMALL_WIDTH) - 1;

/** Nine digits hold 261 bits, which serves moduli of up to eight words. */
export const COUNT = 9;
export const WORDS = 8;

/** a[i] * b[k - i], if i is below `end` and b has such a digit. */
function term(a: usize, b: usize, k: i32, i: i32, end: i32): u64 {
  return i < end && k - i < COUNT ? (load<u32>(a + 4 * i) as u64) * load<u32>(b + 4 * (k - i)) : 0;
}

/**
 * Adds three terms to the sum. Nothing reads the store: V8 keeps memory accesses in order and puts
 * off all else, so without it a whole column's loads would come first and spill.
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
 * digit of q that clears it; a high one gives a digit of the result, in place of one of a that is
 * done with.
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

/** Writes digit k of a * 2^shift. It lies across at most two of a's words. */
function packDigit(d: usize, a: usize, shift: i32, k: i32): void {
  const at = k * SMALL_WIDTH - shift;
  const low = at < 0 ? 0 : word(a, at >> 5) >> (at & 31);
  const reachesNext = (at & 31) + SMALL_WIDTH > 32 && (at >> 5) + 1 < WORDS;
  const high = reachesNext ? word(a, (at >> 5) + 1) << (32 - (at & 31)) : 0;
  setWord(d, k, (low | high) & MASK);
}

function packThree(d: usize, a: usize, shift: i32, k: i32): void {
  packDigit(d, a, shift, k);
  packDigit(d, a, shift, k + 1);
  packDigit(d, a, shift, k + 2);
}

/** As smallPack, for eight words. */
export function packUnrolled(d: usize, a: usize, shift: i32): void {
  packThree(d, a, shift, 0);
  packThree(d, a, shift, 3);
  packThree(d, a, shift, 6);
}

const PAIR_WIDTH = 2 * SMALL_WIDTH;
const PAIR_MASK: u64 = ((1 as u64) << PAIR_WIDTH) - 1;

function digitPair(v: usize, j: i32): u64 {
  return word(v, 2 * j) | (2 * j + 1 < COUNT ? word(v, 2 * j + 1) << SMALL_WIDTH : 0);
}

/** Pair j of a - m, given the one below it. The top bit is the borrow. */
function pairDifference(a: usize, m: usize, j: i32, below: u64): u64 {
  return digitPair(a, j) - digitPair(m, j) - (below >> 63);
}

/** Writes words 2j and 2j + 1, which lie across pairs j and j + 1, and returns the second pair. */
function storeTwoWords(d: usize, j: i32, pair: u64, next: u64): u64 {
  const used = (64 - PAIR_WIDTH) * j;
  store<u64>(d + 8 * j, (pair >> used) | (next << (PAIR_WIDTH - used)));
  return next;
}

function reducedPair(a: usize, j: i32, difference: u64, kept: u64): u64 {
  return (digitPair(a, j) & kept) | (difference & ~kept & PAIR_MASK);
}

/** As smallUnpack, for eight words. */
export function unpackUnrolled(d: usize, a: usize, m: usize): void {
  const s0 = pairDifference(a, m, 0, 0);
  const s1 = pairDifference(a, m, 1, s0);
  const s2 = pairDifference(a, m, 2, s1);
  const s3 = pairDifference(a, m, 3, s2);
  const s4 = pairDifference(a, m, 4, s3);
  const kept = ((s4 as i64) >> 63) as u64;
  let pair = reducedPair(a, 0, s0, kept);
  pair = storeTwoWords(d, 0, pair, reducedPair(a, 1, s1, kept));
  pair = storeTwoWords(d, 1, pair, reducedPair(a, 2, s2, kept));
  pair = storeTwoWords(d, 2, pair, reducedPair(a, 3, s3, kept));
  storeTwoWords(d, 3, pair, reducedPair(a, 4, s4, kept));
}

/** Zeroes the 28 words that two factors and the work of their product take. */
export function wipeUnrolled(v: usize): void {
  for (let i: usize = 0; i < 4 * (3 * COUNT + 1); i += 16) v128.store(v + i, i32x4.splat(0));
}
