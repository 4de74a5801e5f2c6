/** The kernels of the number-theoretic transform. */
export interface TransformKernels {
  /**
   * d[i] = a[i] * w / 2^32 mod p. p is odd and below 2^30, w is below p, and a[i] is any word. Like
   * the next two, it may round n up to a multiple of 4.
   */
  readonly nttScale: (d: number, a: number, n: number, w: number, p: number) => void;
  /** d[i] = (d[i] - a[i]) * w / 2^32 mod p, on residues. */
  readonly nttSubtractScale: (d: number, a: number, n: number, w: number, p: number) => void;
  /** d[i] = d[i] * a[i] / 2^32 mod p, on residues. */
  readonly nttPointwise: (d: number, a: number, n: number, p: number) => void;
  /**
   * One level of butterflies over n >= 8 residues. The k-th block of 2 * half takes its halves (x, y)
   * to (x + wy, x - wy), where w = roots[k] / 2^32.
   */
  readonly nttForward: (v: number, n: number, half: number, roots: number, p: number) => void;
  /** Like nttForward, taking (x, y) to (x + y, (x - y) * w). */
  readonly nttInverse: (v: number, n: number, half: number, roots: number, p: number) => void;
}
