// Quotients on whole words.

import { add } from "./add";
import { address, setWord, word } from "../memory";
import { shiftLeft, shiftRight } from "./shift";

const LOW: u64 = 0xffffffff;

/** From this length, taking two words to a division repays the one that it costs to prepare. */
const PAIRED_WORDS = 6;

/**
 * With 2^64 = whole * w + part, a remainder r above two words x gives r * whole + (r * part + x) / w. As part
 * is at most w, that sum wraps at most once, and there is then room to add part for the 2^64 that it lost.
 */
export function divWord(q: i32, a: i32, n: i32, w: u32): i32 {
  let remainder: u64 = 0;
  for (const paired = n < PAIRED_WORDS ? 0 : n & ~1; n > paired; n--) {
    const dividend = (remainder << 32) | word(address(a), n - 1);
    const quotient = dividend / w;
    setWord(address(q), n - 1, quotient);
    remainder = dividend - quotient * w;
  }
  if (n == 0) return remainder as i32;
  const whole = (-1 as u64) / w;
  const part = -(whole * w);
  for (; n > 0; n -= 2) {
    const pair = load<u64>(address(a + n - 2));
    const wrapped = remainder * part > ~pair;
    const dividend = remainder * part + select(pair + part, pair, wrapped);
    const quotient = dividend / w;
    store<u64>(address(q + n - 2), (remainder + (wrapped as u64)) * whole + quotient);
    remainder = dividend - quotient * w;
  }
  return remainder as i32;
}

/**
 * A digit is estimated with this many bits after the point, from a reciprocal that a double gives to 2^-52.
 * That is within 2^10 units, so with the margin an estimate is never too small.
 */
const FRACTION_BITS = 29;
const MARGIN: u64 = 1 << 11;
/** 2^(96 + FRACTION_BITS - 1). */
const NUMERATOR: f64 = 21267647932558653966460912964485513216.0;

/** A word of r, plus the complement of a word of d times the digit, plus the carry. */
function complementSum(r: u32, d: u32, digit: u64, carry: u64): u64 {
  return (~d as u64) * digit + r + carry;
}

/**
 * Takes the words in [d, end) times the digit from those at r, by adding their complement and one, which keeps
 * the carry unsigned. Returns that carry.
 */
function subtractRow(r: usize, d: usize, end: usize, digit: u64): u64 {
  let carry = digit;
  for (const last = end - 4; d < last; r += 8, d += 8) {
    const first = complementSum(load<u32>(r), load<u32>(d), digit, carry);
    const second = complementSum(load<u32>(r, 4), load<u32>(d, 4), digit, first >> 32);
    store<u32>(r, first as u32);
    store<u32>(r, second as u32, 4);
    carry = second >> 32;
  }
  if (d == end) return carry;
  const total = complementSum(load<u32>(r), load<u32>(d), digit, carry);
  store<u32>(r, total as u32);
  return total >> 32;
}

/**
 * Divides r[0, qn + dn) in place by a d whose top bit is set. The top two words of what is left stay in a
 * register. The next digit would have to wait for the carry into them, so it is estimated from `guess`, which
 * takes that carry from one word alone. That is at most 2 too small, which is half a unit in the estimate.
 */
function divideNormalized(q: i32, qn: i32, r: i32, d: i32, dn: i32): void {
  const dv = address(d);
  const lowEnd = dv + address(dn - 2);
  const divisor = (word(lowEnd, 1) << 32) | word(lowEnd, 0);
  const reciprocal = (NUMERATOR / ((divisor >> 1) as i64 as f64)) as i64 as u64;
  let top = (word(address(r + qn), dn - 1) << 32) | word(address(r + qn), dn - 2);
  let guess = top;
  const third = (dn > 2 ? ~word(lowEnd, -1) : -1) & LOW;
  for (let j = qn - 1; j >= 0; j--) {
    const estimate =
      (guess >> 32) * (reciprocal >> 32) +
      MARGIN +
      (((guess >> 32) * (reciprocal & LOW)) >> 32) +
      (((guess & LOW) * (reciprocal >> 32)) >> 32);
    let digit = estimate >> FRACTION_BITS;
    guess = top = (top << 32) | word(address(r + j), dn - 2);
    if (digit != 0) {
      // Only an estimate just above a whole number can be too large, and then what is left is near zero.
      let doubtful = (estimate & ((1 << FRACTION_BITS) - 1)) < 2 * MARGIN;
      if (digit > LOW) {
        digit = LOW;
        doubtful = false;
      }
      const carry = subtractRow(address(r + j), dv, lowEnd, digit);
      top += digit * ~divisor;
      guess = top + ((digit * third) >> 32);
      top += carry;
      if (doubtful) {
        if ((top as i64) < 0) {
          top += divisor + (add(r + j, r + j, dn - 2, d, dn - 2) as u64);
          digit--;
        }
        // Near zero, too small a guess would wrap.
        guess = top;
      }
    }
    setWord(address(q), j, digit);
  }
  store<u64>(address(r + dn - 2), top);
}

export function divWords(
  q: i32,
  qn: i32,
  r: i32,
  a: i32,
  an: i32,
  b: i32,
  bn: i32,
  rest: i32,
): void {
  const shift = clz(load<i32>(address(b + bn - 1)));
  const divisor = shift == 0 ? b : rest + an + 1;
  if (shift != 0) shiftLeft(divisor, b, bn, shift);
  setWord(address(rest), an, shiftLeft(rest, a, an, shift));
  divideNormalized(q, qn, rest, divisor, bn);
  shiftRight(r, rest, bn, shift);
}
