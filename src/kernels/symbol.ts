// The Jacobi symbol, worked out alongside Euclid's algorithm. Schoenhage observed that only the quotients and
// remainders modulo 4 are needed. assembly/words/lehmer.ts has the same rule.
//
// Let x and y be the latest remainders, not both even. The symbol sought is a sign times (x|y) if y is odd,
// and a sign times (y|x) if y is even. A state packs y mod 4 in bits 0 and 1, x mod 4 in bits 2 and 3, and
// that sign in bit 4. One of x and y is odd, so a state is never zero.

export const SYMBOL_NEGATIVE = 16;

/** The state after the step from (x, y) to (y, x - qy). */
export function nextSymbol(state: number, q: number): number {
  const x = (state >> 2) & 3;
  const y = state & 3;
  const r = (x - (q & 3) * y) & 3;
  // `change` is 2 if the sign changes, and otherwise 0.
  // - For an odd y, (x|y) = (r|y). If r is odd too, reciprocity turns that into (y|r), which changes the sign
  //   when both are 3 mod 4.
  // - For an even y, (y|x) becomes (y|r). They differ only if y is 2 mod 4 and q(x - 1)/2 + q(q - 1)/2 is odd.
  const change = y & (y & 1 ? r & (r << 1) : q ^ (x & (q << 1))) & 2;
  return ((state & SYMBOL_NEGATIVE) ^ (change << 3)) | (y << 2) | r;
}
