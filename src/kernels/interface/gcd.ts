/**
 * Runs Euclid's algorithm on the leading bits of a >= b, both n words with a's top word nonzero, for as
 * long as the quotients are surely those of the whole numbers. Returns how many steps it took, and writes
 * the magnitudes [u0, v0, u1, v1] of their matrix. Unless matrix[4] is zero, it is the state of a Jacobi
 * symbol (see kernels/symbol.ts), which follows the steps.
 *
 * If n > 2 and it takes a step, the new b and the new a - b are both at least 2^(32(n - 3)).
 */
export type LehmerMatrix = (matrix: number, a: number, b: number, n: number) => number;

/** (a, b) = (aa * a + ab * b, ba * a + bb * b) modulo 2^(32n), for signed lehmerMatrix entries. */
export type TransformPair = (
  a: number,
  b: number,
  n: number,
  aa: number,
  ab: number,
  ba: number,
  bb: number,
) => void;

/**
 * The kernels of number theory. They are null on the portable back end, so that only a bundle which
 * takes a gcd links the portable ones.
 */
export interface GcdKernels {
  readonly lehmerMatrix: LehmerMatrix | null;
  readonly transformPair: TransformPair | null;
  /**
   * 1 if m, of one or two words, is a strong probable prime to this base, and else 0. m is odd, and the
   * base is positive and below both m and 2^31. This one has no portable twin.
   */
  readonly passesRabin: ((m: number, n: number, base: number) => number) | null;
}
