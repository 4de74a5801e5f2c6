import { checkCount, checkFunction, fail } from "../arena/errors.ts";
import { ints } from "../arena/heap.ts";
import { mp_sub } from "../arithmetic/add.ts";
import { mp_bits } from "../arithmetic/bits.ts";
import { mp_cmp } from "../arithmetic/compare.ts";
import { magnitudeAsDouble } from "../convert/numbers.ts";
import { MP_ONE } from "../mp/constants.ts";
import { loadOctets } from "../natural/octets.ts";
import { wordsForBits } from "../natural/vector.ts";
import { callUser, closeFrame, deliverValue, openFrame, temporary } from "../records/frames.ts";
import { burnOf, destination, lookup, natural, wordArgument } from "../records/operands.ts";
import { checkRoom, commit, reserve } from "../records/results.ts";
import { enter } from "../records/startup.ts";
import type { PlainNumber, mp } from "../records/types.ts";

/** A source of randomness: it fills its argument, synchronously. */
export type grand = (bytes: Uint8Array) => void;

/** The most that getRandomValues gives in one call. */
const SYSTEM_QUOTA = 65536;

function systemRandom(bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at += SYSTEM_QUOTA) {
    crypto.getRandomValues(bytes.subarray(at, at + SYSTEM_QUOTA) as Uint8Array<ArrayBuffer>);
  }
}

function randomSource(r: grand | null | undefined): grand {
  if (r !== undefined && r !== null) {
    checkFunction(r, "r");
    return r;
  }
  if (typeof crypto === "undefined" || typeof crypto.getRandomValues !== "function") {
    fail("ARGUMENT", "this engine has no crypto.getRandomValues, so r must be given");
  }
  return systemRandom;
}

/** Sets the temporary t to `bits` random bits, read big-endian, with the bits of `or` that fit set. */
function draw(t: mp, bits: number, r: grand, or: number, setTop: boolean): mp {
  const bytes = new Uint8Array(Math.ceil(bits / 8));
  try {
    const returned = callUser<unknown>(() => r(bytes)) as PromiseLike<unknown> | undefined;
    if (typeof returned?.then === "function")
      fail("ARGUMENT", "r must fill its argument before it returns");
    const record = lookup(t, "the heap was reset by r, so a temporary");
    const n = wordsForBits(bits);
    const v = reserve(record, n, 0, 0);
    loadOctets(v, n, bytes, true);
    if (n !== 0) {
      ints[v] |= or;
      ints[v + n - 1] &= -1 >>> -bits;
      if (setTop) ints[v + n - 1] |= 1 << (bits - 1);
    }
    return commit(record, v, n, 0);
  } finally {
    for (let i = 0; i < bytes.length; i++) bytes[i] = 0;
  }
}

/**
 * A random integer of exactly b bits, with the word `or` ORed into its low bits. Pass `MP_NEWSEC` as d
 * for a secret. Without r it uses `crypto.getRandomValues`.
 * @throws `ARGUMENT` if there is neither.
 */
export function mprand(d: mp, b: PlainNumber, r?: grand | null, or: PlainNumber = 0): mp {
  enter("mprand");
  const burn = burnOf(destination(d));
  checkCount(b, "b");
  const fill = randomSource(r);
  const low = wordArgument(or, "or");
  checkRoom(wordsForBits(b));
  const frame = openFrame(burn);
  try {
    const value = draw(temporary(), b, fill, low, true);
    return deliverValue(destination(d), value);
  } finally {
    closeFrame(frame);
  }
}

/** A draw succeeds about half the time or more, so only a broken source fails this often. */
const MAX_DRAWS = 1000;

/**
 * A uniformly random integer in [0, limit), by rejection, with the word `or` ORed into its low bits.
 * @throws `ARGUMENT` if limit is not above `or`, or if r never gives a value in range.
 */
export function mprand_range(d: mp, limit: mp, r?: grand | null, or: PlainNumber = 0): mp {
  enter("mprand_range");
  const dest = destination(d);
  const bound = natural(limit, "limit");
  const fill = randomSource(r);
  const low = wordArgument(or, "or");
  if (magnitudeAsDouble(bound) <= low >>> 0)
    fail("ARGUMENT", "limit must be positive, and above or");
  const frame = openFrame(burnOf(dest, bound));
  try {
    const largest = mp_sub(temporary(), limit, MP_ONE);
    const value = temporary();
    for (let i = 0; i < MAX_DRAWS; i++) {
      draw(value, mp_bits(largest), fill, low, false);
      if (mp_cmp(value, largest) <= 0) return deliverValue(destination(d), value);
    }
    return fail(
      "ARGUMENT",
      `r gave no value below limit in ${MAX_DRAWS} draws, so it is not random`,
    );
  } finally {
    closeFrame(frame);
  }
}
