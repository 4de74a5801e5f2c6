// Which ring serves a modulus.

import { hasRoom } from "../arena/allocator.ts";
import { kernels } from "../kernels/active.ts";
import { thresholds } from "../natural/thresholds.ts";
import { fitsLimbRing, limbRing } from "./limbs.ts";
import type { Ring } from "./ring.ts";
import { smallDigits, smallRing } from "./small.ts";
import { tableRing, tableWords } from "./table.ts";
import { wordRing } from "./words.ts";

export function ringFor(m: number, n: number, exponentWords: number, secret: boolean): Ring {
  const small = smallDigits(m, n) !== 0;
  if (small && n < thresholds.tableModular) return smallRing;
  // Where room is short, wide windows are worth more than the table is.
  const tabled =
    kernels.small !== null &&
    n < thresholds.barrettModular &&
    exponentWords >= thresholds.tableExponent &&
    hasRoom(3 * tableWords(m, n));
  if (tabled) return tableRing;
  if (small) return smallRing;
  return (secret || n < thresholds.wordModular) && fitsLimbRing(m, n) ? limbRing : wordRing;
}
