// "Multiprecision integer constants". records/constants.ts has their values, in this order.

import type { mp } from "../records/types.ts";

/** The constant 0. */
export const MP_ZERO = 0x2d400001 as mp;
/** The constant 1. */
export const MP_ONE = 0x2d400002 as mp;
/** The constant 2. */
export const MP_TWO = 0x2d400003 as mp;
/** The constant 3. */
export const MP_THREE = 0x2d400004 as mp;
/** The constant 4. */
export const MP_FOUR = 0x2d400005 as mp;
/** The constant 5. */
export const MP_FIVE = 0x2d400006 as mp;
/** The constant 10. */
export const MP_TEN = 0x2d400007 as mp;
/** The constant 256. */
export const MP_256 = 0x2d400008 as mp;
/** The constant -1. */
export const MP_MONE = 0x2d400009 as mp;
