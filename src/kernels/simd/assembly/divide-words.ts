// Quotients on whole words.

import { add } from "./add";
import { address, setWord, word } from "./memory";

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

const LOW: u64 = 0xffffffff;
const BASE: f64 = 4294967296;

/** floor((2^96 - 1) / d) - 2^32, for a d with its top bit set. */
function reciprocalOf(d: u64): u64 {
  // The quotient in doubles is within 2^-18, so a little more is right or one too large.
  const quotient = (BASE * BASE * BASE) / 2 / ((d >> 1) as i64 as f64) + 1.0 / 65536;
  const estimate = min<i64>((quotient - BASE) as i64, LOW) as u64;
  const overflows = estimate * (d >> 32) + ((estimate * (d & LOW)) >> 32) > ~d;
  return estimate - (overflows as u64);
}

/** Subtracting from a word is adding to its complement, which keeps the carry unsigned. */
function subtractProduct(at: usize, product: u64, carry: u64): u64 {
  const total = product + (word(at, 0) ^ LOW) + carry;
  setWord(at, 0, ~total);
  return total >> 32;
}

/**
 * Each digit comes from Möller and Granlund's division of three words by two, and is right or, rarely, one
 * too large. The top two words of what is left stay in a register, because the next digit waits for them.
 */
export function divWords(q: i32, qn: i32, r: i32, d: i32, dn: i32): void {
  const dv = address(d);
  const lowEnd = dv + address(dn - 2);
  const divisor = load<u64>(lowEnd);
  const reciprocal = reciprocalOf(divisor);
  let top = load<u64>(address(r + qn + dn - 2));
  for (let j = qn - 1; j >= 0; j--) {
    const third = word(address(r + j), dn - 2);
    const saturated = top == divisor;
    const estimate = reciprocal * (top >> 32) + top;
    let digit = estimate >> 32;
    // What is left of the three words after one more than that digit, modulo 2^64.
    const less = ((top << 32) | third) - divisor - digit * divisor;
    const tooMany = ((less >> 32 >= (estimate & LOW)) as u64) * (-1 as u64);
    digit += 1 + tooMany;
    top = less + (divisor & tooMany);
    if (saturated) {
      digit = LOW;
      top = third + divisor;
    } else if (top >= divisor) {
      digit++;
      top -= divisor;
    }

    let carry: u64 = 0;
    let to = address(r + j);
    for (let from = dv; from < lowEnd; to += 4, from += 4)
      carry = subtractProduct(to, word(from, 0) * digit, carry);
    const overshot = top < carry && !saturated;
    top -= carry;
    if (overshot) {
      top += divisor + (add(r + j, r + j, dn - 2, d, dn - 2) as u64);
      digit--;
    }
    setWord(address(q), j, digit);
  }
  store<u64>(address(r + dn - 2), top);
}
