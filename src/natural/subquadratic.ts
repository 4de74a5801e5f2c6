// The algorithms for long operands.

import { divideLong } from "./divide/long.ts";
import { type LongMethods, provideLongMethods } from "./long-methods.ts";
import { multiplyKaratsuba } from "./multiply/karatsuba.ts";
import { multiplyNtt, suitsTransform } from "./multiply/transform.ts";
import { multiplyTiles } from "./multiply/multiply.ts";
import { thresholds } from "./thresholds.ts";

/** Past this ratio of lengths, transforms of slices beat one long transform. */
const TRANSFORM_SLICE_RATIO = 7;

const methods: LongMethods = {
  multiply(d, a, an, b, bn): void {
    if (bn >= thresholds.ntt && suitsTransform(an, bn)) {
      if (an <= bn * TRANSFORM_SLICE_RATIO) multiplyNtt(d, a, an, b, bn);
      else multiplyTiles(d, a, an, b, bn, bn * TRANSFORM_SLICE_RATIO, bn);
    } else if (bn > (an + 1) >> 1) multiplyKaratsuba(d, a, an, b, bn);
    else multiplyTiles(d, a, an, b, bn, bn, bn);
  },

  divide: divideLong,
};

export function plugInLongMethods(): void {
  provideLongMethods(methods);
}
