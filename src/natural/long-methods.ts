// The subquadratic algorithms are plugged in by the entries that want them, so that the small entry
// links none of them. Without them every answer is the same, and long operands take quadratic time.

export interface LongMethods {
  /** As `multiply`, for an >= bn >= thresholds.karatsuba. */
  multiply(d: number, a: number, an: number, b: number, bn: number): void;
  /** As `divide`, when the quotient and b both reach thresholds.recursiveDivision. */
  divide(q: number, r: number, a: number, an: number, b: number, bn: number): void;
}

export let longMethods: LongMethods | null = null;

export function provideLongMethods(methods: LongMethods): void {
  longMethods = methods;
}
