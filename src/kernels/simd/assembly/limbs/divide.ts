// Long division with lazy carries. kernels/interface/limbs.ts has the bounds.

import { PRODUCT_BASE } from "../../../constants";
import { FUSED } from "./doubles";
import { divFused } from "./fused-divide";
import { address } from "../memory";

const SCALE: f64 = 1 / PRODUCT_BASE;

/** The limb or column `i` places from `at`. */
function limb(at: usize, i: i32): f64 {
  return load<f64>(at + ((i as usize) << 3));
}

/** The column at `at`, with the two below it as its fraction and `above` as the next one up. */
function leading(above: f64, at: usize): f64 {
  return above * PRODUCT_BASE + limb(at, 0) + (limb(at, -1) + limb(at, -2) * SCALE) * SCALE;
}

/** Takes two columns of (low + high * base) * d from r. `below` is the limb before the first. */
function subtractPair(r: usize, below: usize, low: v128, high: v128, offset: usize): void {
  const product = f64x2.add(
    f64x2.mul(high, v128.load(below + offset)),
    f64x2.mul(low, v128.load(below + offset, 8)),
  );
  v128.store(r + offset, f64x2.sub(v128.load(r + offset), product));
}

export function divColumns(q: i32, qn: i32, r: i32, d: i32, dn: i32, width: i32): void {
  if (FUSED) {
    divFused(address(q), qn, address(r), address(d), dn, width);
    return;
  }
  const divisorTop = address(d + 2 * (dn - 1));
  const reciprocal = PRODUCT_BASE / leading(limb(divisorTop, 0), divisorTop - 8);
  const lastGroup = address(2 * (dn & ~3));
  // What the columns above the top one are worth, in its units.
  let excess: f64 = 0;
  let top = address(r + 2 * (qn + dn));
  let j = qn;
  do {
    j -= 2;
    excess = ((excess + limb(top, 0)) * PRODUCT_BASE + limb(top, -1)) * PRODUCT_BASE;
    top -= 16;
    const pair = nearest(leading(excess + limb(top, 0), top - 8) * reciprocal);
    const high = nearest(pair * SCALE);
    const low = pair - high * PRODUCT_BASE;
    store<f64>(address(q + 2 * j), low);
    store<f64>(address(q + 2 * j), high, 8);

    // From the top down, so that the next estimate can start before this pass ends.
    const first = address(r + 2 * j);
    let below = address(d - 2) + lastGroup;
    let at = first + lastGroup;
    do {
      subtractPair(at, below, f64x2.splat(low), f64x2.splat(high), 16);
      subtractPair(at, below, f64x2.splat(low), f64x2.splat(high), 0);
      at -= 32;
      below -= 32;
    } while (at >= first);
  } while (j > 0);
  store<f64>(top, excess + limb(top, 0));
}
