// The subquadratic algorithms are plugged in by the entries that want them, so that the small entry
// links none of them. Without them every answer is the same, and long operands take quadratic time.

export interface LongMethods {
  /** As `multiply`, for an >= bn >= thresholds.karatsuba. */
  multiply(d: number, a: number, an: number, b: number, bn: number): void;
  /** As `divideNormalized`, when qn and dn both reach thresholds.recursiveDivision. */
  divide(q: number, qn: number, r: number, d: number, dn: number): void;
  /** As `toChunks` and `fromChunks`, for a base that is no power of two. */
  toChunks(chunks: number, count: number, a: number, an: number, base: number): void;
  fromChunks(v: number, count: number, base: number): void;
}

export let longMethods: LongMethods | null = null;

export function provideLongMethods(methods: LongMethods): void {
  longMethods = methods;
}
