/**
 * The inner loops, as both back ends provide them.
 *
 * A pointer is a word offset into the heap, and a word travels as an int32 bit pattern so that no
 * engine boxes it. Kernels never allocate, never check their arguments and keep no state. They may
 * read up to four words past an operand, but no result depends on what is there. A count of limbs or
 * columns, and the length for transformPair, is at least 1.
 *
 * A *limb* is a signed digit of `width` bits held in a double, so it takes two words and sits at an
 * even offset. Limbs are at most 2^(width - 1) + 2^(54 - 2 * width) in magnitude, which lets a whole
 * *column* of their products sum exactly, with no carry, as long as the sum stays within 2^53.
 */
export interface Kernels {
  readonly name: KernelName;

  /** Copies n words. The ranges may overlap. */
  readonly copy: (d: number, a: number, n: number) => void;
  readonly zero: (d: number, n: number) => void;
  /** Copies entry `index` of `count` to d, reading every entry alike. `size` is a multiple of 4. */
  readonly select: (d: number, table: number, size: number, count: number, index: number) => void;

  /** d[0, an) = a + b, for an >= bn; returns the carry. d may be a or b. */
  readonly add: (d: number, a: number, an: number, b: number, bn: number) => number;
  /** d[0, an) = a - b, for an >= bn; returns the borrow. d may be a or b. */
  readonly subtract: (d: number, a: number, an: number, b: number, bn: number) => number;
  /** Shifts by 0 to 31 bits and returns the bits shifted out. d may overlap a from above. */
  readonly shiftLeft: (d: number, a: number, n: number, bits: number) => number;
  /** Shifts by 0 to 31 bits. d may overlap a from below. */
  readonly shiftRight: (d: number, a: number, n: number, bits: number) => void;

  /** d[0, n) = a * w + carry; returns the high word. d may be a. */
  readonly mulWord: (d: number, a: number, n: number, w: number, carry: number) => number;
  /** d[0, n) += a * w; returns the high word. */
  readonly mulAddWord: (d: number, a: number, n: number, w: number) => number;
  /** d[0, an + bn) = a * b, a word at a time, for an >= bn and 1 <= bn <= 500. d overlaps neither. */
  readonly mulWords: (d: number, a: number, an: number, b: number, bn: number) => void;
  /** q[0, n) = a / w; returns the remainder. q may be a. */
  readonly divWord: (q: number, a: number, n: number, w: number) => number;
  /**
   * Divides r[0, qn + dn) by d, leaving q[0, qn) and the remainder in r[0, dn). dn >= 2, d has its
   * top bit set, and the top dn words of r are below d.
   */
  readonly divWords: (q: number, qn: number, r: number, d: number, dn: number) => void;

  /**
   * Turns 9 * count bytes of ASCII into `count` chunks of nine digits, the lowest first. Returns 0 if
   * one is not a digit.
   */
  readonly scanDecimal: (chunks: number, count: number, characters: number) => number;
  /** d[0, count), which is zero, becomes the value of `count` chunks in a base of at most 2^30. */
  readonly joinChunks: (d: number, chunks: number, count: number, base: number) => void;

  /**
   * Writes `count` limbs of a[0, n) at d, and LIMB_PADDING zero limbs on each side of them.
   * They equal a modulo 2^(width * count), and exactly if a is below half of that.
   */
  readonly pack: (d: number, count: number, a: number, n: number, width: number) => void;
  /** d[0, n) = the two's complement value of `count` columns or limbs, modulo 2^(32n). */
  readonly unpack: (d: number, n: number, columns: number, count: number, width: number) => void;
  /**
   * Writes columns [from, to) of a * b at d or, with `subtract` set, takes them from what is there.
   * Up to COLUMN_BLOCK - 1 further columns are treated likewise. b has LIMB_PADDING zeros on each
   * side; a needs zeros only up to a multiple of 4 limbs. `to` is at most an + bn + 1.
   */
  readonly mulColumns: (
    d: number,
    a: number,
    an: number,
    b: number,
    bn: number,
    from: number,
    to: number,
    subtract: number,
  ) => void;
  /** Writes the 2n columns of a^2, rounded up to a multiple of COLUMN_BLOCK. a is padded. */
  readonly sqrColumns: (d: number, a: number, n: number) => void;
  /**
   * Divides the qn + dn padded limbs at r by the padded limbs of d, at PRODUCT_WIDTH. qn is even, the
   * quotient is under half of base^qn, and d is at least half of base^(dn - 1). Writes qn columns of
   * quotient, and leaves dn + 1 columns of a remainder that is under 0.62d in magnitude.
   *
   * Each step estimates two limbs of the quotient in a double, to within 6 parts in 2^53, and rounds.
   * They are then at most 2^23 and 0.62 * 2^24, so a step adds under 1.13 * 2^47 to a column, and at
   * most 56 steps may reach one: the lesser of qn and dn + 1 is at most 112.
   */
  readonly divColumns: (q: number, qn: number, r: number, d: number, dn: number) => void;
  /**
   * Turns n columns into n limbs of the same value modulo 2^(width * n), and may zero the limb after
   * them. A value under a quarter of that in magnitude is therefore kept exactly. d may be `columns`.
   */
  readonly carry: (d: number, columns: number, n: number, width: number) => void;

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

  /** Faster reductions for small moduli, where the back end gains from them. */
  readonly small: SmallKernels | null;
}

/** Those named small work on `count` unsigned 29-bit digits, one to a word; R is 2^(29 * count). */
export interface SmallKernels {
  /** The count that serves a modulus of n <= 27 words, with R at least 4m. */
  readonly smallCount: (n: number) => number;
  /** Writes the digits of a[0, n) * 2^shift. */
  readonly smallPack: (d: number, count: number, a: number, n: number, shift: number) => void;
  /** d[0, n) = a mod m, for a below 2m, with no branch on a. */
  readonly smallUnpack: (d: number, n: number, a: number, m: number, count: number) => void;
  /**
   * Repeats a = a * b / R mod m, which leaves a below a * b / R + m. The word after m's digits holds
   * -1/m mod 2^32, and `work` has room for 4 * (count + 1) words. b may be a.
   */
  readonly smallMul: (
    a: number,
    b: number,
    m: number,
    count: number,
    work: number,
    times: number,
  ) => void;
  /**
   * Adds the limbs of a, each times its row of the table, to n columns rounded up to whole blocks. The
   * table holds the first block of every row, then the second, and so on. `rows` is even.
   */
  readonly addRows: (d: number, n: number, a: number, rows: number, table: number) => void;
}

export type KernelName = "simd" | "portable";
