/** How Montgomery products modulo one odd m are found, and where its precomputed words are. */
export interface RedcPlan {
  readonly method: RedcMethod;
  /** The length of m in words. */
  readonly n: number;
  /** The number and width of the digits or limbs. */
  readonly count: number;
  readonly width: number;
  readonly tableWords: number;
  table: number;
}

/** A method may use a larger radix than R, and then shifts a to make up the difference. */
export interface RedcMethod {
  /** As `fillRedcTable`. */
  fill(plan: RedcPlan, m: number, inverse: number): void;
  /** As `redc`. */
  multiply(
    plan: RedcPlan,
    d: number,
    m: number,
    a: number,
    an: number,
    b: number,
    bn: number,
  ): boolean;
}
