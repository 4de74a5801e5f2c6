import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { longMethods } from "./long-methods.ts";
import { multiplyColumns } from "./mul-columns.ts";
import { thresholds } from "./thresholds.ts";

/** Limbs take nearly three times the room of words, so a long factor is repacked in slices. */
const COLUMN_SLICE_WORDS = 256;

/** Whether `multiply` goes word by word, which takes no scratch and so cannot fail. */
export function multipliesInWords(an: number, bn: number): boolean {
  return (an < bn ? an : bn) < thresholds.columns;
}

/** d[0, an + bn) = a * b. d overlaps neither. Equal vectors are squared, which is faster. */
export function multiply(d: number, a: number, an: number, b: number, bn: number): void {
  if (an < bn) multiply(d, b, bn, a, an);
  else if (bn === 0) kernels.zero(d, an);
  else if (multipliesInWords(an, bn)) kernels.mulWords(d, a, an, b, bn);
  else if (bn < thresholds.karatsuba) {
    if (an <= COLUMN_SLICE_WORDS) multiplyColumns(d, a, an, b, bn);
    else multiplySlices(d, a, an, b, bn, COLUMN_SLICE_WORDS);
  } else if (longMethods !== null) longMethods.multiply(d, a, an, b, bn);
  else multiplySlices(d, b, bn, a, an, thresholds.karatsuba - 1);
}

/** a * b, in an + bn words of scratch. */
export function scratchProduct(a: number, an: number, b: number, bn: number): number {
  const product = takeScratch(an + bn);
  multiply(product, a, an, b, bn);
  return product;
}

/** As `multiply`, taking `slice` words of a at a time. an is at least that. */
export function multiplySlices(
  d: number,
  a: number,
  an: number,
  b: number,
  bn: number,
  slice: number,
): void {
  multiply(d, a, slice, b, bn);
  for (let done = slice; done < an; done += slice) {
    const mark = scratchMark;
    const n = Math.min(slice, an - done);
    const product = scratchProduct(a + done, n, b, bn);
    kernels.add(d + done, product, n + bn, d + done, bn);
    popScratch(mark);
  }
}
