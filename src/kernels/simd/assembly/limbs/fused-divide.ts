// Long division with lazy carries, on the wide limbs of fused-columns.ts.

import { carry } from "./carry";
import { fma, highStart, powerOfTwo } from "./doubles";

/**
 * Takes q times the limbs that end at `d` from the pairs of columns from `r` down to `last`.
 * `rounded` is minus a product, to the nearest multiple of the base, which the column above takes.
 */
function subtractRow(r: usize, last: usize, d: usize, q: v128, start: v128, scale: v128): void {
  let limbs = v128.load(d);
  let rounded = f64x2.sub(start, fma(q, limbs, start));
  do {
    const rest = f64x2.sub(v128.load(r), fma(q, limbs, rounded));
    d -= 16;
    limbs = v128.load(d);
    const below = f64x2.sub(start, fma(q, limbs, start));
    v128.store(r, fma(f64x2.shuffle(below, rounded, 1, 2), scale, rest));
    rounded = below;
    r -= 16;
  } while (r >= last);
}

/**
 * Each step estimates one limb of the quotient in a double, to within 6 parts in 2^53, and rounds.
 * It is then at most 0.62B, so a step adds under 0.82B to a column. At 48 bits 2^53 is 32B, so the
 * remainder is carried after every 32 steps.
 */
export function divFused(q: usize, qn: i32, r: usize, d: usize, dn: i32, width: i32): void {
  const start = highStart(width);
  const scales = powerOfTwo(-width);
  const scale = f64x2.extract_lane(scales, 0);
  const base = f64x2.extract_lane(powerOfTwo(width), 0);
  const leading = d + 8 * (dn - 3);
  const reciprocal =
    1 / (load<f64>(leading, 16) + (load<f64>(leading, 8) + load<f64>(leading) * scale) * scale);
  // What the columns above the top one are worth, in its units.
  let excess: f64 = 0;
  let j = qn - 1;
  do {
    const top = r + 8 * (j + dn - 2);
    const rest = load<f64>(top, 8) + (excess + load<f64>(top, 16)) * base + load<f64>(top) * scale;
    const limb = nearest(rest * reciprocal);
    store<f64>(q + 8 * j, limb);
    // Every step pairs the columns alike, since a load that straddles two recent stores is slow.
    const first = (j + dn) & ~1;
    subtractRow(
      r + 8 * first,
      r + 8 * (j & ~1),
      d + 8 * (first - j),
      f64x2.splat(limb),
      start,
      scales,
    );
    excess = (excess + load<f64>(top, 16)) * base;
    if ((j & 31) == 0) {
      // The remainder is under a third of B^dn, so its top column becomes zero.
      store<f64>(top, excess * scale, 16);
      excess = 0;
      carry(((r >> 2) as i32) + 2 * j, ((r >> 2) as i32) + 2 * j, dn + 1, width);
    }
  } while (--j >= 0);
}
