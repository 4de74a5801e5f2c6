// The Miller-Rabin test on a modulus that fits a u64, in Montgomery form with R = 2^64.

import { address, word } from "./memory";

/** The top half of a 128-bit product. A product of two words and two more words always fit a u64. */
function highProduct(a: u64, b: u64): u64 {
  const a0 = a as u32 as u64;
  const b0 = b as u32 as u64;
  const first = (a >> 32) * b0 + ((a0 * b0) >> 32);
  const second = a0 * (b >> 32) + (first as u32 as u64);
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
}

/** a - b mod m, for a below m and b at most m. */
function subtractModulo(a: u64, b: u64, m: u64): u64 {
  return a - b + select<u64>(m, 0, a < b);
}

/** a * b / R mod m. The multiple of m has the same low half as the product. */
function multiplyModulo(a: u64, b: u64, m: u64, inverse: u64): u64 {
  return subtractModulo(highProduct(a, b), highProduct(a * b * inverse, m), m);
}

export function passesRabin(modulus: i32, n: i32, base: i32): i32 {
  const m = n == 1 ? word(address(modulus), 0) : load<u64>(address(modulus));
  // Each of Newton's steps doubles the correct bits of 1/m, from three.
  let inverse = m;
  for (let i = 0; i < 5; i++) inverse *= 2 - m * inverse;
  const one = (0 - m) % m;
  const minusOne = m - one;

  // The base times R, by doubling and adding.
  let square: u64 = 0;
  for (let bit = 31 - clz<i32>(base); bit >= 0; bit--) {
    square = subtractModulo(square, m - square, m);
    if ((base >> bit) & 1) square = subtractModulo(square, minusOne, m);
  }

  // From the low bit up, so that the two products of a pass do not wait for each other.
  let twos = ctz<u64>(m - 1);
  let x = one;
  for (let exponent = m >> twos; exponent != 0; exponent >>= 1) {
    x = multiplyModulo(x, select<u64>(square, one, (exponent & 1) != 0), m, inverse);
    square = multiplyModulo(square, square, m, inverse);
  }
  if (x == one) return 1;
  while (x != minusOne && --twos != 0) x = multiplyModulo(x, x, m, inverse);
  return x == minusOne ? 1 : 0;
}
