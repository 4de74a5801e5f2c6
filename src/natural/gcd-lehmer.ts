import { ints } from "../arena/heap.ts";
import { popScratch, scratchMark, takeScratch } from "../arena/scratch.ts";
import { kernels } from "../kernels/active.ts";
import { divide, quotientLength } from "./div.ts";
import { scratchProduct } from "./mul.ts";
import { compare, scratchCopy, trim } from "./vector.ts";

/** What `euclid` found. Both vectors are trimmed, and stay in scratch until the caller pops it. */
export interface EuclidResult {
  gcd: number;
  gcdLength: number;
  cofactor: number;
  cofactorLength: number;
  cofactorNegative: boolean;
}

const result: EuclidResult = {
  gcd: 0,
  gcdLength: 0,
  cofactor: 0,
  cofactorLength: 0,
  cofactorNegative: false,
};

/**
 * The gcd of trimmed a and b and, if asked, Euclid's cofactor t with gcd = s * a + t * b, by Lehmer's
 * method. The object returned is reused by the next call.
 */
export function euclid(
  a: number,
  an: number,
  b: number,
  bn: number,
  withCofactor: boolean,
): EuclidResult {
  // x >= y are the latest two remainders, and s and t the magnitudes of their cofactors, whose signs
  // alternate. Each is zero-extended to the length of its pair.
  const swapped = compare(a, an, b, bn) < 0;
  let n = swapped ? bn : an;
  let x = swapped ? scratchCopy(n, b, bn) : scratchCopy(n, a, an);
  let y = swapped ? scratchCopy(n, a, an) : scratchCopy(n, b, bn);
  const room = withCofactor ? n + 2 : 1;
  let s = scratchCopy(room, 0, 0);
  let t = scratchCopy(room, 0, 0);
  ints[swapped ? s : t] = 1;
  let tn = 1;
  let steps = swapped ? 1 : 0;
  const matrix = takeScratch(4);
  const mark = scratchMark;

  for (let yn = trim(y, n); yn !== 0; n = trim(x, n), yn = trim(y, n)) {
    const taken = kernels.lehmerMatrix(matrix, x, y, n);
    if (taken !== 0) {
      const u0 = ints[matrix];
      const v0 = ints[matrix + 1];
      const u1 = ints[matrix + 2];
      const v1 = ints[matrix + 3];
      if (taken & 1) kernels.transformPair(x, y, n, 0 - u0, v0, u1, 0 - v1);
      else kernels.transformPair(x, y, n, u0, 0 - v0, 0 - u1, v1);
      if (withCofactor) {
        kernels.transformPair(s, t, tn + 1, u0, v0, u1, v1);
        tn = trim(t, tn + 1);
      }
      steps += taken;
      continue;
    }

    // The quotient is too large for the leading bits to find.
    const q = takeScratch(quotientLength(n, yn));
    divide(q, x, x, n, y, yn);
    if (withCofactor) {
      const qn = trim(q, quotientLength(n, yn));
      const product = scratchProduct(q, qn, t, tn);
      const sumLength = qn + tn + 1;
      kernels.add(s, s, Math.min(sumLength, room), product, trim(product, qn + tn));
      tn = Math.max(tn, trim(s, Math.min(sumLength, room)));
    }
    popScratch(mark);
    const rest = x;
    x = y;
    y = rest;
    n = yn;
    const next = s;
    s = t;
    t = next;
    steps++;
  }

  result.gcd = x;
  result.gcdLength = n;
  result.cofactor = s;
  result.cofactorLength = trim(s, tn);
  result.cofactorNegative = (steps & 1) === 0;
  return result;
}

/** d[0, mn) = 1/a mod m, for a trimmed m and a[0, mn) below it. Returns false if there is none. */
export function invert(d: number, a: number, m: number, mn: number): boolean {
  const mark = scratchMark;
  const found = euclid(m, mn, a, trim(a, mn), true);
  const coprime = found.gcdLength === 1 && ints[found.gcd] === 1;
  if (found.cofactorNegative && found.cofactorLength !== 0) {
    kernels.subtract(d, m, mn, found.cofactor, found.cofactorLength);
  } else {
    kernels.copy(d, found.cofactor, mn);
  }
  popScratch(mark);
  return coprime;
}
