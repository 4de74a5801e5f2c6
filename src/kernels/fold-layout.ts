// The layout of a table for folding, which natural/fold-table.ts explains. Both back ends compile this file.

/** The words in the modulus, and the bits in its top word. */
export const FOLD_WORDS = 0;
export const FOLD_TOP_BITS = 1;
/** How many of the digits of c there are, up to the last that is not zero. */
export const FOLD_LENGTH = 2;
/** The n signed digits of c. After them, for each column: a count, and that many pairs of row and digit. */
export const FOLD_DIGITS = 3;
