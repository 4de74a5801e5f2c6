// The constants have the same handles in every heap, which follow one another from FIRST_CONSTANT.

import type { mp } from "./types.ts";

/** As a destination, asks for a new integer. */
export const MP_NEW = 0 as mp;

/** As a destination, asks for a new burnt integer. */
export const MP_NEWSEC = 0x2d40000a as mp;

/** The handle of MP_ZERO. */
export const FIRST_CONSTANT = 0x2d400001;

/** The values of MP_NEW, and of each constant in turn. */
export const CONSTANT_VALUES = [0, 0, 1, 2, 3, 4, 5, 10, 256, -1, 0];

/** The handle of the record that `standIn` fills, which no program is given. Its slot follows the constants'. */
export const STAND_IN = 0x3ac0000b;
