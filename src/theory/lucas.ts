import { mp_abs, mp_add, mp_sub } from "../arithmetic/add.ts";
import { mp_bits, mp_testbit } from "../arithmetic/bits.ts";
import { MP_ZEROP, mp_eq } from "../arithmetic/compare.ts";
import { MP_ONE, MP_TWO } from "../mp/constants.ts";
import { mp_mod } from "../arithmetic/div.ts";
import { closeFrame, openFrame, temporary, temporaryCopy } from "../records/frames.ts";
import { mp_mul } from "../arithmetic/mul.ts";
import { mp_fromnumber } from "../convert/numbers.ts";
import type { mp } from "../records/types.ts";
import { isSquare, mp_jacobi, mulMod, removeTwos } from "./residues.ts";

/** v = v^2 - 2 * qPower mod n, which takes V(k) to V(2k) when qPower is Q^k. */
function doubleIndex(v: mp, qPower: mp, n: mp): void {
  mp_mul(v, v, v);
  mp_mod(v, mp_sub(v, mp_sub(v, v, qPower), qPower), n);
}

/**
 * Within a frame: whether an odd n > 1 is a strong Lucas probable prime, with Selfridge's P = 1 and
 * Q = (1 - D) / 4 for the first D of 5, -7, 9, ... with (D|n) = -1.
 */
export function isStrongLucasProbablePrime(n: mp): boolean {
  const frame = openFrame(0);
  try {
    if (isSquare(n)) return false;
    const q = temporary();
    let discriminant = 5;
    for (; ; discriminant = discriminant > 0 ? -discriminant - 2 : 2 - discriminant) {
      const symbol = mp_jacobi(mp_fromnumber(q, discriminant), n);
      if (symbol === -1) break;
      if (symbol === 0) return mp_eq(mp_abs(q, q), n);
    }
    mp_fromnumber(q, (1 - discriminant) / 4);

    // A ladder on V(k), V(k + 1) and Q^k, up to the odd part of n + 1.
    const index = mp_add(temporary(), n, MP_ONE);
    const twos = removeTwos(index);
    const v = temporaryCopy(MP_TWO);
    const vNext = temporaryCopy(MP_ONE);
    const qPower = temporaryCopy(MP_ONE);
    const t = temporary();
    for (let bit = mp_bits(index) - 1; bit >= 0; bit--) {
      const set = mp_testbit(index, bit);
      const middle = set ? v : vNext;
      mp_mod(middle, mp_sub(t, mp_mul(t, v, vNext), qPower), n);
      mp_mul(t, qPower, set ? q : MP_ONE);
      doubleIndex(set ? vNext : v, t, n);
      mulMod(qPower, qPower, t, n);
    }

    // D * U(k) = 2 V(k + 1) - V(k), and D is a unit.
    if (MP_ZEROP(mp_mod(t, mp_sub(t, mp_add(t, vNext, vNext), v), n))) return true;
    for (let i = 1; i < twos && !MP_ZEROP(v); i++) {
      doubleIndex(v, qPower, n);
      mulMod(qPower, qPower, qPower, n);
    }
    return MP_ZEROP(v);
  } finally {
    closeFrame(frame);
  }
}
