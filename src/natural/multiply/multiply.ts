import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import {
  LEAST_IN_REGISTERS,
  LEAST_PRODUCT_IN_REGISTERS,
  MOST_IN_REGISTERS,
} from "../../kernels/constants.ts";
import { hasRoomForLimbs, productWidth } from "../limbs.ts";
import { longMethods } from "../long-methods.ts";
import { multiplyColumns } from "./columns.ts";
import { thresholds } from "../thresholds.ts";

/** Limbs take nearly three times the room of words, so a long factor is repacked in slices. */
const COLUMN_SLICE_WORDS = 256;

/** Whether `multiply` is one call of `mulWords`, which takes no scratch and so cannot fail. */
export function multipliesInWords(an: number, bn: number): boolean {
  return (an < bn ? an : bn) < thresholds.columns || an * bn < thresholds.columnArea;
}

/** Whether `mulWords` would use a generated kernel. */
export function multipliesInRegisters(an: number, bn: number): boolean {
  const shorter = an < bn ? an : bn;
  return (
    kernels.fused &&
    shorter >= LEAST_IN_REGISTERS &&
    shorter <= MOST_IN_REGISTERS &&
    an + bn >= LEAST_PRODUCT_IN_REGISTERS
  );
}

/** Whether `multiply` does all that can fail, and reads each word, before it writes there, so that d may be a or b. */
export function multipliesInPlace(an: number, bn: number): boolean {
  return multipliesInWords(an, bn)
    ? multipliesInRegisters(an, bn)
    : Math.min(an, bn) < thresholds.karatsuba &&
        Math.max(an, bn) <= COLUMN_SLICE_WORDS &&
        hasRoomForLimbs(an + bn, productWidth());
}

/** d[0, an + bn) = a * b. d overlaps neither, unless `multipliesInPlace`. Equal vectors are squared, which is faster. */
export function multiply(d: number, a: number, an: number, b: number, bn: number): void {
  if (an < bn) multiply(d, b, bn, a, an);
  else if (bn === 0) kernels.zero(d, an);
  else if (multipliesInWords(an, bn)) kernels.mulWords(d, a, an, b, bn);
  else if (bn < thresholds.karatsuba && an <= COLUMN_SLICE_WORDS) {
    if (hasRoomForLimbs(an + bn, productWidth())) multiplyColumns(d, a, an, b, bn);
    else kernels.mulWords(d, a, an, b, bn);
  } else if (bn >= thresholds.karatsuba && longMethods !== null)
    longMethods.multiply(d, a, an, b, bn);
  else multiplyTiles(d, a, an, b, bn, COLUMN_SLICE_WORDS, Math.min(bn, thresholds.karatsuba - 1));
}

/** a * b, in an + bn words of scratch. */
export function scratchProduct(a: number, an: number, b: number, bn: number): number {
  const product = takeScratch(an + bn);
  multiply(product, a, an, b, bn);
  return product;
}

/** As `multiply`, by summing the products of `aSide` words of a and `bSide` of b at a time. */
export function multiplyTiles(
  d: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  aSide: number,
  bSide: number,
): void {
  const mark = scratchMark;
  const tile = takeScratch(aSide + bSide);
  kernels.zero(d, an + bn);
  for (let i = 0; i < an; i += aSide) {
    for (let j = 0; j < bn; j += bSide) {
      const aWords = Math.min(aSide, an - i);
      const bWords = Math.min(bSide, bn - j);
      multiply(tile, a + i, aWords, b + j, bWords);
      kernels.add(d + i + j, d + i + j, an + bn - i - j, tile, aWords + bWords);
    }
  }
  popScratch(mark);
}
