// Part of a product of words, a column at a time.

import { address, setWord, word } from "./memory";

export function mulWordColumns(d: i32, a: i32, an: i32, b: i32, bn: i32, from: i32, to: i32): void {
  let carry: u64 = 0;
  for (let k = from; k < to; k++) {
    // The sum wraps. With the sum of the high words beside it, that of the low words is still known.
    let sum = carry;
    let highs: u64 = 0;
    const first = max(k - an + 1, 0);
    const end = address(b + min(k + 1, bn));
    for (let x = address(a + k - first), y = address(b + first); y < end; x -= 4, y += 4) {
      const product = word(x, 0) * word(y, 0);
      sum += product;
      highs += product >> 32;
    }
    setWord(address(d), k - from, sum);
    carry = highs + ((sum - (highs << 32)) >> 32);
  }
}
