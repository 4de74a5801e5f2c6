// From columns to limbs.

import { FUSED, powerOfTwo } from "./doubles";
import { address } from "../memory";

function highPart(x: v128, scale: v128): v128 {
  return f64x2.nearest(f64x2.mul(x, scale));
}

/** x without its high parts, and with those of the columns below. `below` has the last pair's. */
function handOn(x: v128, high: v128, below: v128, base: v128): v128 {
  return f64x2.add(f64x2.sub(x, f64x2.mul(high, base)), f64x2.shuffle(below, high, 1, 2));
}

/**
 * In a round, every column hands its high part to the next, all at once. That leaves at most
 * 2^(width - 1) + 2^(53 - width), which is a limb if limbs are wide. Narrow ones take a second
 * round.
 */
export function carry(d: i32, columns: i32, n: i32, width: i32): void {
  const base = powerOfTwo(width);
  const scale = powerOfTwo(-width);
  const to = address(d);
  const from = address(columns);
  const bytes = (n as usize) << 3;
  let firstCarries = f64x2.splat(0);
  let secondCarries = firstCarries;
  let i: usize = 0;
  do {
    let x = v128.load(from + i);
    let high = highPart(x, scale);
    x = handOn(x, high, firstCarries, base);
    firstCarries = high;
    if (!FUSED) {
      high = highPart(x, scale);
      x = handOn(x, high, secondCarries, base);
      secondCarries = high;
    }
    v128.store(to + i, x);
    i += 16;
  } while (i < bytes);
  store<f64>(to + bytes, 0);
}
