// Which ring serves a modulus.

import { thresholds } from "../natural/thresholds.ts";
import { fitsLimbRing, limbRing } from "./limbs.ts";
import type { Ring } from "./ring.ts";
import { simdMethods } from "./simd-methods.ts";
import { wordRing } from "./words.ts";

export function ringFor(m: number, n: number, exponentBits: number, secret: boolean): Ring {
  return (
    simdMethods?.ringFor(m, n, exponentBits) ??
    ((secret || n < thresholds.wordModular) && fitsLimbRing(m, n) ? limbRing : wordRing)
  );
}
