// What `combineBits` is to do. Both back ends compile this file.
//
// From bit 3 down, a table gives the output for (a, b) = 00, 01, 10 and 11. The bits above serve two's
// complement, in which a negative number is the complement of its magnitude less one.

export const DECREMENT_A = 16;
export const DECREMENT_B = 32;
export const INCREMENT_RESULT = 64;
