// Products and quotients on whole words. (2^32 - 1)^2 + 2 * (2^32 - 1) = 2^64 - 1, so a product
// and two more words always fit a u64.

import { add } from "./add";
import { address, setWord, word } from "./memory";

/** d = a * w + carry, plus d itself if `accumulating`. */
function row(d: usize, a: usize, n: i32, w: u64, carry: u64, accumulating: bool): u64 {
  for (let i = 0; i < n; i++) {
    const total = word(a, i) * w + (accumulating ? word(d, i) : 0) + carry;
    setWord(d, i, total);
    carry = total >> 32;
  }
  return carry;
}

export function mulWord(d: i32, a: i32, n: i32, w: u32, carry: u32): i32 {
  return row(address(d), address(a), n, w, carry, false) as i32;
}

export function mulAddWord(d: i32, a: i32, n: i32, w: u32): i32 {
  return row(address(d), address(a), n, w, 0, true) as i32;
}

/** Two rows in one pass: d[0, n + 2) = a * (w0 + w1 * 2^32), plus d[0, n) if `accumulating`. */
function twoRows(d: usize, a: usize, n: i32, w0: u64, w1: u64, accumulating: bool): void {
  let low: u64 = 0;
  let high: u64 = 0;
  const end = a + address(n);
  do {
    const x = word(a, 0);
    const first = x * w0 + (accumulating ? word(d, 0) : 0) + low;
    setWord(d, 0, first);
    const second = x * w1 + high + (first >> 32);
    low = second as u32;
    high = second >> 32;
    a += 4;
    d += 4;
  } while (a < end);
  setWord(d, 0, low);
  setWord(d, 1, high);
}

export function mulWords(d: i32, a: i32, an: i32, b: i32, bn: i32): void {
  const dv = address(d);
  const av = address(a);
  const bv = address(b);
  if (bn & 1) setWord(dv, an, row(dv, av, an, word(bv, 0), 0, false));
  else twoRows(dv, av, an, word(bv, 0), word(bv, 1), false);
  for (let j = 2 - (bn & 1); j < bn; j += 2) {
    twoRows(dv + address(j), av, an, word(bv, j), word(bv, j + 1), true);
  }
}

export function divWord(q: i32, a: i32, n: i32, w: u32): i32 {
  const qv = address(q);
  const av = address(a);
  let remainder: u64 = 0;
  for (let i = n - 1; i >= 0; i--) {
    const dividend = (remainder << 32) | word(av, i);
    const quotient = dividend / w;
    setWord(qv, i, quotient);
    remainder = dividend - quotient * w;
  }
  return remainder as i32;
}

const BASE: f64 = 4294967296;

/** More than the relative error of an estimate in doubles, so that one this much larger is never too small. */
const ESTIMATE_MARGIN: f64 = 1.0 + 1.0 / BASE / 65536;

function wordAsDouble(v: usize, i: i32): f64 {
  return word(v, i) as i64 as f64;
}

/** Subtracting from a word is adding to its complement, which keeps the carry unsigned. */
function subtractProduct(at: usize, product: u64, carry: u64): u64 {
  const total = product + (word(at, 0) ^ 0xffffffff) + carry;
  setWord(at, 0, ~total);
  return total >> 32;
}

/**
 * A digit is estimated from the top two words of what is left, which stay in a register because the next
 * digit waits for them. It is right or, about once in 2^15 times, one too large.
 */
export function divWords(q: i32, qn: i32, r: i32, d: i32, dn: i32): void {
  const dv = address(d);
  const divisorTop = dv + address(dn - 2);
  const reciprocal =
    (4 * BASE * ESTIMATE_MARGIN) /
    (wordAsDouble(divisorTop, 1) * BASE + wordAsDouble(divisorTop, 0));
  let top = load<u64>(address(r + qn + dn - 2));
  for (let j = qn - 1; j >= 0; j--) {
    // Quartered to convert as a signed number, and raised to stand for the words below.
    const leading = ((top >> 2) + 1) as i64 as f64;
    let digit = min<i64>((leading * reciprocal) as i64, 0xffffffff) as u64;

    let carry: u64 = 0;
    let to = address(r + j);
    for (let from = dv; from < divisorTop; to += 4, from += 4)
      carry = subtractProduct(to, word(from, 0) * digit, carry);
    const low = word(divisorTop, 0) * digit + (word(to, 0) ^ 0xffffffff) + carry;
    const high = word(divisorTop, 1) * digit + (~top & 0xffffffff) + (low >> 32);
    const overshot = high >> 32 > top >> 32;
    top = ~((high << 32) | (low & 0xffffffff));
    store<u64>(to, top);
    if (overshot) {
      add(r + j, r + j, dn, d, dn);
      top = load<u64>(to);
      digit--;
    }
    setWord(address(q), j, digit);
  }
}
