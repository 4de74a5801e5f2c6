// `npm start`: a Diffie-Hellman exchange with burnt exponents, a view, a Barrett reduction, and the
// arena's statistics at the end.

import assert from "node:assert/strict";
import { getDiffieHellman } from "node:crypto";
import {
  MP_NEW,
  MP_NEWSEC,
  MP_TWO,
  mp_build,
  mp_dropall,
  mp_eq,
  mp_fromstring,
  mp_loadb,
  mp_lsr,
  mp_mod,
  mp_modexp,
  mp_scope,
  mp_sqr,
  mp_struct,
  mp_tobigint,
  mp_tobytes,
  mp_tostring,
  mp_v,
  mp_vl,
  mparena_stats,
  mpbarrett_create,
  mpbarrett_reduce,
  mprand_range,
} from "catacomb-mp";
import { windowedModexp } from "./bigint/modexp.js";

const toBytes = (m) => mp_tobytes(m, { length: 256 });

function millisecondsFor(run) {
  let best = Infinity;
  for (let i = 0; i < 20; i++) {
    const start = performance.now();
    run();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

const peer = getDiffieHellman("modp14");
const p = mp_loadb(MP_NEW, peer.getPrime());

// Everything made in a scope is released when it ends, and burnt integers are zeroed.
const timing = mp_scope(() => {
  const [a, b] = [mprand_range(MP_NEWSEC, p), mprand_range(MP_NEWSEC, p)];
  const [publicA, publicB] = [a, b].map((secret) => mp_modexp(MP_NEW, MP_TWO, secret, p));
  const shared = mp_modexp(MP_NEW, publicB, a, p);
  assert(mp_eq(shared, mp_modexp(MP_NEW, publicA, b, p)));

  const withPeer = mp_modexp(MP_NEW, mp_loadb(MP_NEW, peer.generateKeys()), a, p);
  assert(peer.computeSecret(toBytes(publicA)).equals(toBytes(withPeer)));
  console.log("Diffie-Hellman, RFC 3526 2048-bit group, burnt exponents: node:crypto agrees");

  const [base, exponent, modulus] = [publicB, a, p].map(mp_tobigint);
  let ours = MP_NEW;
  let native;
  const times = [
    millisecondsFor(() => (ours = mp_modexp(ours, publicB, a, p))),
    millisecondsFor(() => (native = windowedModexp(base, exponent, modulus))),
  ];
  assert.equal(mp_tobigint(ours), native);
  return times.map((time) => `${time.toFixed(2)} ms`);
});

// C: mp high; mp_build(&high, x->v + 5, x->vl);
const x = mp_fromstring(MP_NEW, "0x1234567890abcdef0123456789abcdef0123456789abcdef0123");
const high = mp_struct();
mp_build(high, mp_v(x) + 5, mp_vl(x));
const shifted = mp_lsr(MP_NEW, x, 160);
assert(mp_eq(high, shifted));
console.log(`View at v + 5, nothing copied: floor(x / 2^160) = 0x${mp_tostring(high, 16)}`);

const barrett = mpbarrett_create(x);
let square = mp_sqr(MP_NEW, shifted);
square = mp_sqr(square, square);
square = mp_sqr(square, square);
const reduced = mpbarrett_reduce(barrett, MP_NEW, square);
square = mp_mod(square, square, x);
assert(mp_eq(reduced, square));
console.log(`Barrett reduction: floor(x / 2^160)^8 mod x = 0x${mp_tostring(reduced, 16)}`);

mp_dropall([barrett, high, p, x, shifted, square, reduced]);

const stats = mparena_stats();
assert.equal(stats.liveIntegers + stats.liveBlocks, 0);
console.log(stats);
console.log(
  `One exponentiation on the ${stats.kernels} kernels: ${timing[0]}; native BigInt: ${timing[1]}`,
);
