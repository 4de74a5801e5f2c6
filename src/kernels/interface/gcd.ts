/** The kernels of Lehmer's method. */
export interface GcdKernels {
  /**
   * Runs Euclid's algorithm on the leading bits of a >= b, both n words with a's top word nonzero,
   * for as long as the quotients are surely those of the whole numbers. Returns how many steps it took,
   * and writes the magnitudes [u0, v0, u1, v1] of their matrix.
   */
  readonly lehmerMatrix: (matrix: number, a: number, b: number, n: number) => number;
  /** (a, b) = (aa * a + ab * b, ba * a + bb * b) modulo 2^(32n), for signed lehmerMatrix entries. */
  readonly transformPair: (
    a: number,
    b: number,
    n: number,
    aa: number,
    ab: number,
    ba: number,
    bb: number,
  ) => void;
}
