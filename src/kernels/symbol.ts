// A Jacobi symbol that follows Euclid's algorithm, by Schoenhage's observation that the quotients and
// remainders matter only modulo 4. For remainders x and y, not both even, the symbol sought is plus or
// minus (x|y) if y is odd, and (y|x) if not. The state holds y mod 4 in bits 0 and 1, x mod 4 in bits 2
// and 3, and the sign in bit 4, so it is never zero. assembly/words/lehmer.ts has the same rule.

export const SYMBOL_NEGATIVE = 16;

/** The state after the step from (x, y) to (y, x - qy). */
export function nextSymbol(state: number, q: number): number {
  const x = (state >> 2) & 3;
  const y = state & 3;
  const r = (x - (q & 3) * y) & 3;
  // Bit 1 says whether the sign changes. For an odd y, (x|y) = (r|y), and if r is odd too, reciprocity
  // turns that over. For an even y, (y|x) and (y|r) differ only if y is 2 mod 4 and
  // q(x - 1)/2 + q(q - 1)/2 is odd.
  const change = y & (y & 1 ? r & (r << 1) : q ^ (x & (q << 1))) & 2;
  return ((state & SYMBOL_NEGATIVE) ^ (change << 3)) | (y << 2) | r;
}
