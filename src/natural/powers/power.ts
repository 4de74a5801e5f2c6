import { popScratch, scratchMark, takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { multiply } from "../multiply/multiply.ts";
import { copyResized, trailingZeros, trim } from "../vector.ts";

/** The words that each of the two buffers of `scratchPower` needs beyond its value's, as a product is untrimmed. */
const SLACK_WORDS = 3;

/** As `scratchPower`, into `result`, which has SLACK_WORDS more than `words`. */
function raiseInto(result: number, words: number, a: number, an: number, e: number): void {
  const mark = scratchMark;
  // The products go to and fro between two buffers. The other holds the last but one, which is squared or multiplied by a.
  const other = takeScratch((e & 1 ? words - an + 1 : words >> 1) + SLACK_WORDS);
  let products = 0;
  for (let rest = e; rest > 1; rest >>>= 1) products += 1 + (rest & 1);

  let power = a;
  let n = an;
  for (let bit = 30 - Math.clz32(e), squaring = true; products > 0; products--) {
    const next = products & 1 ? result : other;
    const length = n + (squaring ? n : an);
    multiply(next, power, n, squaring ? power : a, length - n);
    power = next;
    n = trim(next, length);
    squaring = !squaring || ((e >>> bit) & 1) === 0;
    if (squaring) bit--;
  }
  copyResized(result, words, power, n);
  popScratch(mark);
}

/**
 * a^e, zero-extended to `words` words of scratch, which are enough for it. a is trimmed and nonzero, and e is at least 1.
 * The twos in a become a shift of the result.
 */
export function scratchPower(words: number, a: number, an: number, e: number): number {
  const result = takeScratch(words + SLACK_WORDS);
  const mark = scratchMark;
  let twos = trailingZeros(a);
  a += twos >> 5;
  an -= twos >> 5;
  // Twos short of a word need a copy of a. They stay unless the products would save more room than it takes.
  if ((twos & 31) * e < 64 * (an + 4)) {
    twos &= ~31;
  } else {
    const odd = takeScratch(an);
    kernels.shiftRight(odd, a, an, twos & 31);
    a = odd;
    an = trim(odd, an);
  }
  const zeros = (twos * e) >> 5;
  raiseInto(result + zeros, words - zeros, a, an, e);
  if (twos !== 0) {
    kernels.shiftLeft(result + zeros, result + zeros, words - zeros, (twos * e) & 31);
    kernels.zero(result, zeros);
  }
  popScratch(mark);
  return result;
}
