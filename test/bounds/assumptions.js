// What ranges cannot show about the kernels on limbs, and the check therefore takes as given. Its own
// test tries each, and shadow.js confirms that real results lie in the ranges that follow from them.

import { ASSEMBLY, PORTABLE } from "./subject.js";

/**
 * The largest limb that kernels/interface/limbs.ts allows. That `pack` keeps to it is assumed, since it
 * only cuts bits. That `carry` does is checked, so it holds after any number of products.
 */
export const largestLimb = (fused, width) =>
  2 ** (width - 1) + 2 ** (fused ? 53 - width : 54 - 2 * width);

/**
 * A division's remainder stays small only because its leading columns cancel. So each digit of the
 * quotient is assumed to be at most this part of its base, and the top column to be the small difference
 * that it is in theory. Every other column is checked.
 */
export const LARGEST_DIGIT = 0.62;

const pair = `assume(${LARGEST_DIGIT} * PRODUCT_BASE * PRODUCT_BASE)`;
const topColumn = (scale) => `assume(${2 ** 54} * ${scale})`;

export const DIVISION_EDITS = [
  {
    file: `${ASSEMBLY}/limbs/fused-divide.ts`,
    from: "nearest(rest * reciprocal)",
    to: `assume(${LARGEST_DIGIT} * base)`,
  },
  { file: `${ASSEMBLY}/limbs/fused-divide.ts`, from: "excess * scale", to: topColumn("scale") },
  { file: `${ASSEMBLY}/limbs/divide.ts`, from: /nearest\(leading.* \* reciprocal\)/g, to: pair },
  {
    file: `${ASSEMBLY}/limbs/divide.ts`,
    from: "(top, excess + limb(top, 0))",
    to: `(top, ${topColumn("SCALE")})`,
  },
  { file: `${PORTABLE}/divide.ts`, from: "leading * reciprocal + ROUNDER - ROUNDER", to: pair },
  { file: `${PORTABLE}/divide.ts`, from: "+= excess", to: `= ${topColumn("SCALE")}` },
];
