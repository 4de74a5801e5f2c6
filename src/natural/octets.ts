// Between words and a caller's bytes, in either order. Both directions truncate or extend with zeros.

import { bytes as heapBytes } from "../arena/heap.ts";
import { kernels } from "../kernels/active.ts";

export function loadOctets(d: number, dn: number, octets: Uint8Array, bigEndian: boolean): void {
  const last = octets.length - 1;
  const count = Math.min(octets.length, dn * 4);
  kernels.zero(d, dn);
  for (let i = 0; i < count; i++) heapBytes[d * 4 + i] = octets[bigEndian ? last - i : i];
}

/** With `negating`, stores the two's complement of -a at the width of `octets`. */
export function storeOctets(
  octets: Uint8Array,
  a: number,
  an: number,
  bigEndian: boolean,
  negating: boolean,
): void {
  const last = octets.length - 1;
  const flip = negating ? 0xff : 0;
  for (let i = 0, carry = flip & 1; i <= last; i++, carry >>= 8) {
    carry += (i < an * 4 ? heapBytes[a * 4 + i] : 0) ^ flip;
    octets[bigEndian ? last - i : i] = carry;
  }
}
