import { ints } from "../arena/heap.ts";
import { magnitudeAsDouble } from "../convert/numbers.ts";
import { WORD_BASE } from "../kernels/word.ts";
import { MP_ONE } from "../mp/constants.ts";
import { wordsForBits } from "../natural/vector.ts";
import { bitsOf, burnOf, lengthOf, wordsOf } from "../records/fields.ts";
import { closeFrame, deliverValue, openFrame, temporaryCopy } from "../records/frames.ts";
import { destination, natural, source } from "../records/operands.ts";
import { checkRoom } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import type { mp } from "../records/types.ts";
import { mp_testbit } from "./bits.ts";
import { mp_mul, mp_sqr } from "./mul.ts";

/** A lower bound on the words of |x|^e. */
function powerWords(x: number, e: number): number {
  const n = lengthOf(x);
  if (bitsOf(x) <= 1 || lengthOf(e) === 0) return 0;
  const top = wordsOf(x) + n - 1;
  const leading = (ints[top] >>> 0) + (n > 1 ? (ints[top - 1] >>> 0) / WORD_BASE : 0);
  const bits = (Math.log(leading) * Math.LOG2E + 32 * (n - 1)) * magnitudeAsDouble(e);
  return wordsForBits(bits * (1 - 1e-12));
}

/**
 * a^e, with 0^0 = 1. The time taken and the result's size both reveal e, burnt or not.
 * @throws `ARGUMENT` if e is negative; `OVERFLOW`, at once, if the result would pass the limit.
 */
export function mp_exp(d: mp, a: mp, e: mp): mp {
  enter("mp_exp");
  const dest = destination(d);
  const base = source(a, "a");
  const exponent = natural(e, "e");
  checkRoom(powerWords(base, exponent));
  const frame = openFrame(burnOf(dest, base, exponent));
  try {
    const power = temporaryCopy(MP_ONE);
    for (let bit = bitsOf(exponent) - 1; bit >= 0; bit--) {
      mp_sqr(power, power);
      if (mp_testbit(e, bit)) mp_mul(power, power, a);
    }
    return deliverValue(dest, power);
  } finally {
    closeFrame(frame);
  }
}
