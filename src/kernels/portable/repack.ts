// Between words and limbs.

import { doubles, ints } from "../../arena/heap.ts";
import { LIMB_PADDING } from "../constants.ts";

export function pack(d: number, count: number, a: number, n: number, width: number): void {
  const heap = ints;
  const limbs = doubles;
  const first = d >> 1;
  const last = first + count;
  const end = a + n;
  const unused = 32 - width;
  let pending = 0;
  let pendingBits = 0;
  let borrow = 0;
  for (let k = first; k < last; k++) {
    let bits = pending;
    if (pendingBits < width) {
      const word = a < end ? heap[a++] : 0;
      bits |= word << pendingBits;
      pending = word >>> (width - pendingBits);
      pendingBits += unused;
    } else {
      pending >>>= width;
      pendingBits -= width;
    }
    // A limb with its top bit set counts as negative, and its neighbour gets one more.
    const limb = (bits << unused) >> unused;
    limbs[k] = limb - borrow;
    borrow = limb >> 31;
  }
  for (let i = 0; i < LIMB_PADDING; i++) limbs[first - 1 - i] = limbs[last + i] = 0;
}

export function unpack(d: number, n: number, columns: number, count: number, width: number): void {
  const heap = ints;
  const limbs = doubles;
  const floor = Math.floor;
  const base = 1 << width;
  const scale = 1 / base;
  const end = d + n;
  const last = (columns >> 1) + count;
  let carry = 0;
  let pending = 0;
  let pendingBits = 0;
  for (let k = columns >> 1; d < end; k++) {
    const total = k < last ? carry + limbs[k] : carry;
    carry = floor(total * scale);
    const digit = (total - carry * base) | 0;
    pending |= digit << pendingBits;
    pendingBits += width;
    if (pendingBits >= 32) {
      heap[d++] = pending;
      pendingBits -= 32;
      pending = digit >>> (width - pendingBits);
    }
  }
}
