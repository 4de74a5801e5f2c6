// Calls as programs write them. Some functions have only one caller here, which invites a minifier to
// inline them.

import {
  MPARENA_GLOBAL,
  MP_NEW,
  mp_bits,
  mp_build,
  MP_TEN,
  mp_create,
  mp_createsecure,
  mp_drop,
  mp_factorial,
  mp_inspect,
  mp_scope,
  mp_struct,
  mp_xor2c,
  mparena_init,
  mparena_leaks,
  mparena_reset,
  mpalloc,
  mpfree,
  mpmul_init,
} from "catacomb-mp";
import { judge, printVerdict, siteOfRelease } from "./verdict.js";

const onlyLeak = () => mparena_leaks()[0];

const CALLS = {
  once() {
    const [, trace] = [mp_createsecure(3), new Error()];
    return [onlyLeak(), trace];
  },
  onceWithoutArguments() {
    const [, trace] = [mpmul_init(), new Error()];
    return [onlyLeak(), trace];
  },
  generated() {
    const [, trace] = [mp_xor2c(MP_NEW, MP_TEN, MP_TEN), new Error()];
    return [onlyLeak(), trace];
  },
  insideScope() {
    const [, trace] = mp_scope(() => [mp_factorial(99), new Error()]);
    return [{ site: onlyLeak().site }, trace];
  },
  releasedByScope() {
    let m;
    const [, trace] = [mp_scope(() => void (m = mp_create(1))), new Error()];
    return [siteOfRelease(mp_inspect(m)), trace];
  },
  rawBlock() {
    const [v, view] = [mpalloc(MPARENA_GLOBAL, 1), mp_struct()];
    mp_build(view, v, v + 1);
    const [, trace] = [mpfree(MPARENA_GLOBAL, v), new Error()];
    try {
      return mp_bits(view);
    } catch ({ message }) {
      return [siteOfRelease(message), trace];
    }
  },
  fromNativeCode() {
    const m = mp_create(1);
    const [, trace] = [[m].forEach(mp_drop), new Error()];
    return [siteOfRelease(mp_inspect(m)), trace];
  },
};

mparena_init({ audit: true });
for (const [name, call] of Object.entries(CALLS)) {
  judge(name, ...call());
  mparena_reset();
}
printVerdict();
