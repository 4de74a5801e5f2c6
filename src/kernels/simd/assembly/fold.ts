// Reduction by a table of small digits. natural/fold-table.ts has the method and the bounds.

import { FOLD_DIGITS, FOLD_LENGTH, FOLD_TOP_BITS, FOLD_WORDS } from "../../fold-layout";
import { subtract } from "./add";
import { isBelow } from "./add-modulo";
import { address, setWord, word } from "./memory";

function wordOrZero(x: usize, xn: i32, i: i32): u64 {
  return i < xn ? word(x, i) : 0;
}

export function foldByTable(d: i32, x: i32, xn: i32, p: i32, table: i32, work: i32): void {
  const dv = address(d);
  const xv = address(x);
  const high = address(work);
  const last = load<i32>(address(table + FOLD_WORDS)) - 1;
  const topBits = load<i32>(address(table + FOLD_TOP_BITS)) as i64;
  const topMask = ((1 as i64) << topBits) - 1;
  const length = load<i32>(address(table + FOLD_LENGTH));
  const digits = address(table + FOLD_DIGITS);

  let below = wordOrZero(xv, xn, last);
  const lowTop = (below as i64) & topMask;
  for (let i = 0; i <= last; i++) {
    const above = wordOrZero(xv, xn, last + 1 + i);
    setWord(high, i, ((above << 32) | below) >> topBits);
    below = above;
  }

  let at = digits + address(last + 1);
  let total: i64 = 0;
  for (let j = 0; j <= last; j++) {
    let sum = j == last ? lowTop : (wordOrZero(xv, xn, j) as i64);
    const end = at + 4 + (load<u32>(at) << 3);
    for (at += 4; at < end; at += 8) sum += (word(high, load<i32>(at)) as i64) * load<i32>(at, 4);
    total = (total >> 32) + sum;
    setWord(dv, j, total);
  }

  for (let excess = total >> topBits; excess != 0; excess = total >> topBits) {
    setWord(dv, last, total & topMask);
    total = 0;
    for (let j = 0; j <= last; j++) {
      // Past the digits of c, once nothing is carried, the rest stays as it is and no excess is
      // left.
      if (j >= length && total >> 32 == 0) {
        total = 0;
        break;
      }
      total = (total >> 32) + (word(dv, j) as i64) + excess * load<i32>(digits + address(j));
      setWord(dv, j, total);
    }
  }

  if (!isBelow(d, last + 1, p, last + 1)) subtract(d, d, last + 1, p, last + 1);
}
