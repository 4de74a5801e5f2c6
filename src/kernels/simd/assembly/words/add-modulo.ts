import { add, subtract } from "./add";
import { address, setWord, word } from "../memory";

export function isBelow(a: i32, an: i32, m: i32, n: i32): bool {
  if (an != n) return an < n;
  let i = n - 1;
  while (i > 0 && word(address(a), i) == word(address(m), i)) i--;
  return word(address(a), i) < word(address(m), i);
}

/** d[0, n) = a + b or a - b, where either may be shorter. Returns the carry or borrow. */
function extended(d: i32, a: i32, an: i32, b: i32, bn: i32, n: i32, subtracting: bool): i32 {
  if (an == n) return subtracting ? subtract(d, a, n, b, bn) : add(d, a, n, b, bn);
  let carry: i64 = 0;
  for (let i = 0; i < n; i++) {
    const y = i < bn ? word(address(b), i) : 0;
    carry += (i < an ? word(address(a), i) : 0) + (subtracting ? -y : y);
    setWord(address(d), i, carry);
    carry >>= 32;
  }
  return carry as i32;
}

export function addModulo(
  d: i32,
  a: i32,
  an: i32,
  b: i32,
  bn: i32,
  m: i32,
  n: i32,
  subtracting: i32,
): i32 {
  if (!isBelow(a, an, m, n) || !isBelow(b, bn, m, n)) return 0;
  const carry = extended(d, a, an, b, bn, n, subtracting != 0);
  if (subtracting) {
    if (carry != 0) add(d, d, n, m, n);
  } else if (carry != 0 || !isBelow(d, n, m, n)) {
    subtract(d, d, n, m, n);
  }
  return 1;
}
