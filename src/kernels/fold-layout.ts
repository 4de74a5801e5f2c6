// The layout of a table for folding, which natural/reduce/fold-table.ts explains. Both back ends compile this file.

/** The words in the modulus, and the bits in its top word. */
export const FOLD_WORDS = 0;
export const FOLD_TOP_BITS = 1;
/** How far into the table the kernel may work. It has two words for each column, and leaves them zero. */
export const FOLD_WORK = 2;
/**
 * The n signed digits of c. After them, for each block of columns: a count of the rows that have a digit
 * there, and for each of those its number and its digits in the block.
 */
export const FOLD_DIGITS = 3;

/** The columns in a block, for the SIMD kernel. The portable one takes them singly. */
export const FOLD_SIMD_COLUMNS = 8;
