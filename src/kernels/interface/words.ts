import type { ExtraKernels } from "./extras.ts";

/** The kernels on whole words. */
export interface WordKernels {
  /** Copies n words. The ranges may overlap. */
  readonly copy: (d: number, a: number, n: number) => void;
  readonly zero: (d: number, n: number) => void;
  /** Copies entry `index` of `count` to d, reading every entry alike. `size` is a multiple of 4. */
  readonly select: (d: number, table: number, size: number, count: number, index: number) => void;

  /** d[0, an) = a + b, for an >= bn; returns the carry. d may be a or b. */
  readonly add: (d: number, a: number, an: number, b: number, bn: number) => number;
  /** d[0, an) = a - b, for an >= bn; returns the borrow. d may be a or b. */
  readonly subtract: (d: number, a: number, an: number, b: number, bn: number) => number;
  /**
   * d = a + b or, with `subtracting` set, |a - b|, for a and b in either order. A sum needs a word more
   * than the longer has. Returns twice the trimmed length of d, plus 1 if a - b is negative. d may be a or b.
   */
  readonly addOrSubtract: (
    d: number,
    a: number,
    an: number,
    b: number,
    bn: number,
    subtracting: number,
  ) => number;
  /** Shifts by 0 to 31 bits and returns the bits shifted out. d may overlap a from above. */
  readonly shiftLeft: (d: number, a: number, n: number, bits: number) => number;
  /** Shifts by 0 to 31 bits. d may overlap a from below. */
  readonly shiftRight: (d: number, a: number, n: number, bits: number) => void;

  /** d[0, n) = a * w + carry; returns the high word. d may be a. */
  readonly mulWord: (d: number, a: number, n: number, w: number, carry: number) => number;
  /** d[0, n) += a * w; returns the high word. */
  readonly mulAddWord: (d: number, a: number, n: number, w: number) => number;
  /**
   * d[0, an + bn) = a * b, with no memory to work in, for an >= bn and 1 <= bn <= 500. d overlaps neither, except
   * as kernels/constants.ts allows.
   */
  readonly mulWords: (d: number, a: number, an: number, b: number, bn: number) => void;
  /** q[0, n) = a / w; returns the remainder. q may be a. */
  readonly divWord: (q: number, a: number, n: number, w: number) => number;
  /**
   * q[0, qn) = a / b and r[0, bn) = a mod b, for a trimmed b of at least two words. qn is an - bn + 1, or one
   * less if the quotient is known to fit. `work` has an + bn + 1 words. r may be a or b.
   */
  readonly divWords: (
    q: number,
    qn: number,
    r: number,
    a: number,
    an: number,
    b: number,
    bn: number,
    work: number,
  ) => void;

  /** Null where the portable twins serve. */
  readonly extras: ExtraKernels | null;
}
