// Polynomials over GF(2), held in integers a bit to a coefficient and worked on through v and vl.

import assert from "node:assert/strict";
import * as mp from "catacomb-mp";

const { MP_NEW, MP_BURN, MP_UNDEF, MP_LEN, mp_f, mp_v, mp_vl } = mp;

/** Runs `work` on `size` raw words that are as secret as `burn` says, then delivers those in use to d. */
function withWords(d, size, burn, work) {
  const arena = burn ? mp.MPARENA_SECURE : mp.MPARENA_GLOBAL;
  const v = mp.mpalloc(arena, size);
  try {
    work(v, v + size);
    const vl = mp.MPX_SHRINK(v, v + size);
    d = mp.mp_dest(d, vl - v, burn | MP_UNDEF);
    mp.MPX_COPY(mp_v(d), mp_vl(d), v, vl);
    mp.mp_setf(d, burn);
    return d;
  } finally {
    mp.mpfree(arena, v);
  }
}

/** Adds b * x^shift to the words at v, which have room for it and one word more. */
function addShifted(v, b, shift) {
  const bits = shift % mp.MPW_BITS;
  let to = v + (shift - bits) / mp.MPW_BITS;
  let carry = 0;
  for (let from = mp_v(b); from < mp_vl(b); from++, to++) {
    const word = mp.mpw_get(from);
    mp.mpw_set(to, mp.mpw_get(to) ^ (word << bits) ^ carry);
    carry = bits === 0 ? 0 : word >>> (mp.MPW_BITS - bits);
  }
  mp.mpw_set(to, mp.mpw_get(to) ^ carry);
}

function gf_mul(d, a, b) {
  return withWords(d, MP_LEN(a) + MP_LEN(b) + 1, (mp_f(a) | mp_f(b)) & MP_BURN, (v, vl) => {
    mp.MPX_ZERO(v, vl);
    const scan = mp.mpscan_create();
    mp.MP_SCAN(scan, a);
    for (let shift = 0; mp.MP_STEP(scan); shift++) if (mp.MP_BIT(scan)) addShifted(v, b, shift);
  });
}

function gf_reduce(d, a, p) {
  assert(!mp.MP_ZEROP(p));
  return withWords(d, MP_LEN(a) + MP_LEN(p) + 1, (mp_f(a) | mp_f(p)) & MP_BURN, (v, vl) => {
    mp.MPX_COPY(v, vl, mp_v(a), mp_vl(a));
    const rest = mp.mp_struct();
    mp.mp_build(rest, v, vl);
    while (mp.mp_bits(rest) >= mp.mp_bits(p)) addShifted(v, p, mp.mp_bits(rest) - mp.mp_bits(p));
    mp.mp_struct_free(rest);
  });
}

// FIPS 197: 57 * 83 = c1 in the field of AES.
const [a, b, aes] = [0x57, 0x83, 0x11b].map((n) => mp.mp_fromuint(MP_NEW, n));
let x = gf_mul(MP_NEW, a, b);
assert.equal(mp.mp_touint(x), 0x2b79);
x = gf_reduce(x, x, aes);
assert.equal(mp.mp_touint(x), 0xc1);

// x^163 + x^7 + x^6 + x^3 + 1 is irreducible, so 163 squarings bring any element back.
let p = mp.mp_fromuint(MP_NEW, 0xc9);
p = mp.mp_setbit(p, p, 163);
const element = mp.mprand(mp.MP_NEWSEC, 160);
x = mp.mp_abs(x, element);
for (let i = 0; i < 163; i++) {
  x = gf_mul(x, x, x);
  x = gf_reduce(x, x, p);
}
assert(mp.mp_eq(x, element));
console.log("multiplied and reduced in GF(2^8) and GF(2^163)");

mp.mp_dropall([a, b, aes, p, element, x]);
console.log(mp.mparena_report());
