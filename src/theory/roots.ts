import { fail } from "../arena/errors.ts";
import { mp_abs, mp_add, mp_neg } from "../arithmetic/add.ts";
import { mp_bits } from "../arithmetic/bits.ts";
import { MP_NEGP, mp_cmp, mp_eq } from "../arithmetic/compare.ts";
import { mp_quot } from "../arithmetic/div.ts";
import { mp_exp } from "../arithmetic/exp.ts";
import { mp_mul } from "../arithmetic/mul.ts";
import { mp_lsl, mp_lsr } from "../arithmetic/shift.ts";
import { magnitudeAsDouble, mp_fromnumber, mp_todouble } from "../convert/numbers.ts";
import { MP_ONE } from "../mp/constants.ts";
import {
  deliverCells,
  deliverReport,
  fillCell,
  openCell,
  openReport,
  readCells,
} from "../records/cells.ts";
import { assign, closeFrame, deliverValue, openFrame, temporary } from "../records/frames.ts";
import {
  burnOf,
  destination,
  flagsOf,
  isOdd,
  lengthOf,
  lookup,
  natural,
  signOf,
  source,
  wordsOf,
} from "../records/operands.ts";
import { enter } from "../records/startup.ts";
import type { Cell, mp } from "../records/types.ts";

/** A root of at most this many bits is guessed in doubles, to well within one. */
const GUESSED_BITS = 32;

/**
 * Sets the temporary `root` to floor(a^(1/n)), for a >= 0. From any guess above the root, Newton's steps
 * descend to it. The guess is the root of a's top half, so two or three steps at full size are enough.
 */
function floorRoot(root: mp, a: mp, n: number): mp {
  const bits = mp_bits(a);
  if (n === 1 || bits === 0) return assign(root, a);
  if (n >= bits) return assign(root, MP_ONE);
  const frame = openFrame(0);
  try {
    const next = temporary();
    const rootBits = Math.ceil(bits / n);
    if (rootBits <= GUESSED_BITS) {
      const dropped = Math.max(bits - 53, 0);
      const logarithm = Math.log(mp_todouble(mp_lsr(next, a, dropped))) + dropped * Math.LN2;
      mp_fromnumber(root, Math.floor(Math.exp(logarithm / n) + 1.01));
    } else {
      const low = rootBits >> 1;
      floorRoot(root, mp_lsr(next, a, low * n), n);
      mp_lsl(root, mp_add(root, root, MP_ONE), low);
    }

    const degree = mp_fromnumber(temporary(), n);
    const oneLess = mp_fromnumber(temporary(), n - 1);
    const part = temporary();
    for (;;) {
      mp_quot(next, a, mp_exp(next, root, oneLess));
      mp_quot(next, mp_add(next, next, mp_mul(part, root, oneLess)), degree);
      if (mp_cmp(next, root) >= 0) return root;
      assign(root, next);
    }
  } finally {
    closeFrame(frame);
  }
}

/**
 * floor(sqrt(a)).
 * @throws `ARGUMENT` if a is negative.
 */
export function mp_sqrt(d: mp, a: mp): mp {
  enter("mp_sqrt");
  const dest = destination(d);
  const frame = openFrame(burnOf(dest, natural(a, "a")));
  try {
    return deliverValue(dest, floorRoot(temporary(), a, 2));
  } finally {
    closeFrame(frame);
  }
}

/**
 * floor(a^(1/n)), rounding down for a negative a too. Whether it is exact goes to `exact`, which may be null.
 * @throws `ARGUMENT` unless n is positive, and odd if a is negative.
 */
export function mp_nthrt(d: mp, a: mp, n: mp, exact: Cell<boolean> | null = null): mp {
  readCells(exact, null, null);
  enter("mp_nthrt");
  const dest = openReport(d, "exact");
  const x = source(a, "a");
  const degree = natural(n, "n");
  if (lengthOf(degree) === 0) fail("ARGUMENT", "n must not be zero");
  if (signOf(x) !== 0 && !isOdd(degree)) fail("ARGUMENT", "a is negative, so n must be odd");
  const frame = openFrame(burnOf(dest, x, degree));
  try {
    const magnitude = mp_abs(temporary(), a);
    const root = floorRoot(temporary(), magnitude, magnitudeAsDouble(degree));
    const isExact = mp_eq(mp_exp(temporary(), root, n), magnitude);
    if (MP_NEGP(a)) mp_neg(root, isExact ? root : mp_add(root, root, MP_ONE));
    const result = lookup(root, "root");
    return deliverReport(wordsOf(result), lengthOf(result), flagsOf(result), isExact);
  } finally {
    closeFrame(frame);
  }
}

function nextSmallPrime(after: number): number {
  for (let candidate = after + 1; ; candidate++) {
    let divisor = 2;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor++;
    if (divisor * divisor > candidate) return candidate;
  }
}

function fillCellWith(index: number, m: mp, burn: number): void {
  const record = lookup(m, "m");
  fillCell(index, wordsOf(record), lengthOf(record), burn | signOf(record));
}

/**
 * Whether a = x^n for some n > 1. Stores the x with the largest n, or a and 1; either cell may be null.
 * 0, 1 and -1 are not powers.
 */
export function mp_perfect_power_p(x: Cell<mp> | null, n: Cell<mp> | null, a: mp): boolean {
  readCells(x, n, null);
  enter("mp_perfect_power_p");
  const burntDestination = burnOf(openCell(0, "x"), openCell(1, "n"));
  const burn = burnOf(source(a, "a"));
  const frame = openFrame(burn | burntDestination);
  try {
    const base = mp_abs(temporary(), a);
    const root = temporary();
    const check = temporary();
    let exponent = 1;
    for (let p = MP_NEGP(a) ? 3 : 2; p < mp_bits(base);) {
      floorRoot(root, base, p);
      if (mp_eq(mp_exp(check, root, mp_fromnumber(check, p)), base)) {
        assign(base, root);
        exponent *= p;
      } else {
        p = nextSmallPrime(p);
      }
    }
    fillCellWith(0, MP_NEGP(a) ? mp_neg(base, base) : base, burn);
    fillCellWith(1, mp_fromnumber(check, exponent), burn);
    deliverCells();
    return exponent > 1;
  } finally {
    closeFrame(frame);
  }
}
