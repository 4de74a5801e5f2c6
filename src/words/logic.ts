// Bit-by-bit operations on raw words. The digits of mpx_bitXXXX are its outputs for (a, b) = 00, 01,
// 10 and 11.

import { bitCombiner } from "../natural/logic.ts";
import type { PlainNumber } from "../records/types.ts";
import { beginBinary, endWrite } from "./ranges.ts";

/** The shape of every two-operand bit operation on words. It works at the destination's width. */
export type WordBitOperation = (
  dv: PlainNumber,
  dvl: PlainNumber,
  av: PlainNumber,
  avl: PlainNumber,
  bv: PlainNumber,
  bvl: PlainNumber,
) => void;

function operation(name: string, table: number): WordBitOperation {
  return (dv, dvl, av, avl, bv, bvl) => {
    beginBinary(name, dv, dvl, av, avl, bv, bvl, true);
    bitCombiner()(dv, dvl - dv, av, avl - av, bv, bvl - bv, table);
    endWrite();
  };
}

const complement = /* @__PURE__ */ operation("mpx_not", 0b1100);

/** d = ~a, at the destination's width. */
export function mpx_not(
  dv: PlainNumber,
  dvl: PlainNumber,
  av: PlainNumber,
  avl: PlainNumber,
): void {
  complement(dv, dvl, av, avl, av, avl);
}

/** d = `a & b`. */
export const mpx_and = /* @__PURE__ */ operation("mpx_and", 0b0001);
/** d = `a | b`. */
export const mpx_or = /* @__PURE__ */ operation("mpx_or", 0b0111);
/** d = `a ^ b`. */
export const mpx_xor = /* @__PURE__ */ operation("mpx_xor", 0b0110);
/** d = `~(a & b)`. */
export const mpx_nand = /* @__PURE__ */ operation("mpx_nand", 0b1110);
/** d = `~(a | b)`. */
export const mpx_nor = /* @__PURE__ */ operation("mpx_nor", 0b1000);

/** d = `0`. */
export const mpx_bit0000 = /* @__PURE__ */ operation("mpx_bit0000", 0b0000);
/** d = `a & b`. */
export const mpx_bit0001 = /* @__PURE__ */ operation("mpx_bit0001", 0b0001);
/** d = `a & ~b`. */
export const mpx_bit0010 = /* @__PURE__ */ operation("mpx_bit0010", 0b0010);
/** d = `a`. */
export const mpx_bit0011 = /* @__PURE__ */ operation("mpx_bit0011", 0b0011);
/** d = `~a & b`. */
export const mpx_bit0100 = /* @__PURE__ */ operation("mpx_bit0100", 0b0100);
/** d = `b`. */
export const mpx_bit0101 = /* @__PURE__ */ operation("mpx_bit0101", 0b0101);
/** d = `a ^ b`. */
export const mpx_bit0110 = /* @__PURE__ */ operation("mpx_bit0110", 0b0110);
/** d = `a | b`. */
export const mpx_bit0111 = /* @__PURE__ */ operation("mpx_bit0111", 0b0111);
/** d = `~(a | b)`. */
export const mpx_bit1000 = /* @__PURE__ */ operation("mpx_bit1000", 0b1000);
/** d = `~(a ^ b)`. */
export const mpx_bit1001 = /* @__PURE__ */ operation("mpx_bit1001", 0b1001);
/** d = `~b`. */
export const mpx_bit1010 = /* @__PURE__ */ operation("mpx_bit1010", 0b1010);
/** d = `a | ~b`. */
export const mpx_bit1011 = /* @__PURE__ */ operation("mpx_bit1011", 0b1011);
/** d = `~a`. */
export const mpx_bit1100 = /* @__PURE__ */ operation("mpx_bit1100", 0b1100);
/** d = `~a | b`. */
export const mpx_bit1101 = /* @__PURE__ */ operation("mpx_bit1101", 0b1101);
/** d = `~(a & b)`. */
export const mpx_bit1110 = /* @__PURE__ */ operation("mpx_bit1110", 0b1110);
/** d = `~0`. */
export const mpx_bit1111 = /* @__PURE__ */ operation("mpx_bit1111", 0b1111);
