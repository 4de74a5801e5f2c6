// A short cut for the commonest arithmetic: an unshared destination that has room, and nothing that is
// burnt, a view or audited. On short integers, finding and checking records costs more than the
// arithmetic does, so here one function does it all and reads each field once. Whatever it does not
// accept, a bad handle included, is left untouched for the general way.

import { ints } from "../arena/heap.ts";
import { kernels } from "../kernels/active.ts";
import { multiplyColumns } from "../natural/mul-columns.ts";
import { thresholds } from "../natural/thresholds.ts";
import { compare } from "../natural/vector.ts";
import {
  BASE,
  CAPACITY,
  FLAGS,
  HANDLE,
  HELD,
  LENGTH,
  REFS,
  SLOT_MASK,
  VIEW,
  WATCHED,
  recordInSlot,
  slotCount,
} from "./records.ts";
import { MP_BURN, MP_NEG, MP_UNDEF, type mp } from "./types.ts";

export const ADD = 0;
/** Also the flag that it flips in b. */
export const SUBTRACT = MP_NEG;
export const MULTIPLY = 2;
export const CUSTOM = 4;

/**
 * Any other operation, on nonnegative operands that may have high zero words. It writes the result at v,
 * which may be a or b, and returns its length; or it changes nothing and returns -1.
 */
export type CustomOperation = (
  v: number,
  room: number,
  a: number,
  an: number,
  b: number,
  bn: number,
) => number;

/** Sets d to `a operation b` and returns true, or changes nothing and returns false. */
export function computeDirectly(
  operation: number,
  d: mp,
  a: mp,
  b: mp,
  custom: CustomOperation | null,
): boolean {
  if (typeof d !== "number" || typeof a !== "number" || typeof b !== "number") return false;
  const slots = slotCount;
  if ((d & SLOT_MASK) >= slots || (a & SLOT_MASK) >= slots || (b & SLOT_MASK) >= slots)
    return false;
  // Read again after whatever takes scratch, which may grow the heap.
  let heap = ints;
  const dest = recordInSlot(d & SLOT_MASK);
  const x = recordInSlot(a & SLOT_MASK);
  const y = recordInSlot(b & SLOT_MASK);
  if (heap[dest + HANDLE] !== d || heap[x + HANDLE] !== a || heap[y + HANDLE] !== b) return false;

  const destFlags = heap[dest + FLAGS];
  const xFlags = heap[x + FLAGS];
  const yFlags = heap[y + FLAGS];
  const unusual = (destFlags | xFlags | yFlags) & (MP_BURN | VIEW | WATCHED);
  // This turns away a constant too, which has no references.
  if ((unusual | (heap[dest + REFS] ^ 1) | heap[dest + HELD]) !== 0) return false;

  const v = heap[dest + BASE];
  const room = heap[dest + CAPACITY];
  const xv = heap[x + BASE];
  const yv = heap[y + BASE];
  const xn = heap[x + LENGTH];
  const yn = heap[y + LENGTH];
  const signsDiffer = (xFlags ^ yFlags ^ operation) & MP_NEG;
  let sign = xFlags & MP_NEG;
  let n = xn < yn ? yn : xn;

  if (operation < MULTIPLY && signsDiffer === 0) {
    if (n >= room) return false;
    const carry = xn < yn ? kernels.add(v, yv, yn, xv, xn) : kernels.add(v, xv, xn, yv, yn);
    heap[v + n] = carry;
    n += carry;
  } else if (operation < MULTIPLY) {
    // Lengths can be compared only if the longer has no high zero word.
    if (n > room || (xn !== yn && heap[(xn < yn ? yv : xv) + n - 1] === 0)) return false;
    if (compare(xv, xn, yv, yn) >= 0) {
      kernels.subtract(v, xv, xn, yv, yn);
    } else {
      kernels.subtract(v, yv, yn, xv, xn);
      sign ^= MP_NEG;
    }
  } else if (operation === MULTIPLY) {
    const shorter = xn + yn - n;
    n += shorter;
    if (n > room || shorter === 0) return false;
    if (shorter >= thresholds.columns) {
      if (n - shorter >= thresholds.karatsuba) return false;
      if (xn < yn) multiplyColumns(v, yv, yn, xv, xn);
      else multiplyColumns(v, xv, xn, yv, yn);
      heap = ints;
    } else {
      if (dest === x || dest === y) return false;
      if (xn < yn) kernels.mulWords(v, yv, yn, xv, xn);
      else kernels.mulWords(v, xv, xn, yv, yn);
    }
    sign = signsDiffer;
  } else {
    if ((xFlags | yFlags) & MP_NEG) return false;
    n = (custom as CustomOperation)(v, room, xv, xn, yv, yn);
    if (n < 0) return false;
    heap = ints;
  }

  while (n > 0 && heap[v + n - 1] === 0) n--;
  heap[dest + LENGTH] = n;
  heap[dest + FLAGS] = (destFlags & ~(MP_NEG | MP_UNDEF)) | (n === 0 ? 0 : sign);
  return true;
}
