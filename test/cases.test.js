// Inputs of the kinds that have broken other big-integer libraries.

import { expect } from "chai";
import {
  big,
  cell,
  describeBoth,
  expectError,
  freshHeap,
  int,
  itScoped,
  mp,
  viewOf,
} from "./support/harness.js";

const { MP_NEW, MP_ONE, MP_TWO } = mp;
const apply = (name, ...values) => big(mp[name](MP_NEW, ...values.map((value) => int(value))));

describeBoth("known hard cases", (kernels) => {
  itScoped("aliasing and sharing", () => {
    const x = int(10);
    expect(big(mp.mp_modsqrt(x, x, int(43)))).to.equal(15n);
    for (const swap of [0, 1]) {
      const inputs = [int(1001), int(385)];
      const [g, xx, yy] = [cell(), cell(inputs[swap]), cell(inputs[1 - swap])];
      mp.mp_gcd(g, xx, yy, ...inputs);
      expect([big(g.value), 1001n * big(xx.value) + 385n * big(yy.value)]).to.deep.equal([
        77n,
        77n,
      ]);
    }
    const y = int(3n ** 90n);
    expect(big(mp.mp_mul(y, y, viewOf(y, 2)))).to.equal(3n ** 90n * ((3n ** 90n) >> 64n));
    const a = int(59);
    expect([big(mp.mp_modinv(mp.mp_copy(a), a, int(7))), big(a)]).to.deep.equal([5n, 59n]);
    expectError("ARGUMENT", () => mp.mp_div(cell(a), cell(a), a, MP_TWO), /only once/);
  });

  itScoped("signs, zero and degenerate moduli", () => {
    expect(
      [mp.mp_mul(MP_NEW, int(-9), int(0)), mp.mp_add(MP_NEW, int(-4), int(4))].map(mp.mp_f),
    ).to.deep.equal([0, 0]);
    expect([
      apply("mp_mod", 21, -7),
      apply("mp_modexp", -3, 4, 11),
      apply("mp_modexp", -3, 3, 11),
    ]).to.deep.equal([0n, 4n, 6n]);
    expect([
      apply("mp_modinv", -4, 11),
      apply("mp_modinv", -5, 8),
      apply("mp_modinv", 6, 1),
      apply("mp_modexp", 6, 0, 1),
    ]).to.deep.equal([8n, 3n, 0n, 0n]);
    for (const name of ["mp_mod", "mp_quot", "mp_modinv", "mp_modsqrt"])
      expectError("DIVISION_BY_ZERO", () => apply(name, 6, 0));
    expectError("DIVISION_BY_ZERO", () => apply("mp_modexp", 6, 1, 0));
    expectError("NOT_INVERTIBLE", () => apply("mp_modexp", 6, -1, 9), /^mp_modexp/);
    expectError("NOT_INVERTIBLE", () => mp.mpcrt_create([int(6), int(9)]), /^mpcrt_create: v\[0\]/);
  });

  it("a modular square root ends for any modulus", () => {
    for (const p of [...Array(130).keys(), (2n ** 61n - 1n) ** 2n].slice(1)) {
      for (let a = 0n; a < 40n; a++) {
        mp.mp_scope(() => {
          const root = mp.mp_modsqrt(MP_NEW, int(a), int(p));
          if (root !== null) expect((big(root) ** 2n - a) % BigInt(p)).to.equal(0n);
        });
      }
    }
  });

  itScoped("(2^8192 - 1)^2", () =>
    expect(apply("mp_sqr", 2n ** 8192n - 1n)).to.equal((2n ** 8192n - 1n) ** 2n),
  );

  it("unchecked arguments", () => {
    for (const bad of [0.25, NaN, -1, "3"]) {
      expectError("ARGUMENT", () => mp.mp_create(bad), /^mp_create: sz/);
      expectError("ARGUMENT", () => mp.mp_lsl(MP_NEW, MP_ONE, bad), /^mp_lsl: n/);
    }
    expectError("BAD_HANDLE", () => mp.mp_add(MP_NEW, MP_ONE, 5n), /b is a bigint.*mp_frombigint/);
    expectError("BAD_POINTER", () => mp.mpw_get(2 ** 28));
    expectError("CONSTANT", () => mp.mpx_zero(mp.mp_v(MP_ONE), mp.mp_vl(MP_ONE)));
  });

  itScoped("forbidden overlaps of raw words", () => {
    const v = mp.mp_v(mp.mp_new(8, 0));
    expectError("BAD_POINTER", () => mp.mpx_umul(v, v + 4, v, v + 2, v + 6, v + 8), /overlap/);
    expectError("BAD_POINTER", () => mp.mpx_uadd(v + 1, v + 4, v, v + 2, v + 6, v + 8), /overlap/);
  });

  itScoped("bytes", () => {
    const bytes = Buffer.alloc(3);
    mp.mp_storeb2c(int(0x9a01), bytes);
    expect(bytes.toString("hex")).to.equal("009a01");
    expectError("OVERFLOW", () => mp.mp_storeb2c(int(0x9a01), bytes.subarray(1)));
    expectError("ARGUMENT", () => mp.mp_storeb(mp.MP_MONE, bytes));
    mp.mp_storel2c(int(-128), bytes.subarray(2));
    expect(bytes.toString("hex")).to.equal("009a80");
  });

  itScoped("doubles round to even", () => {
    for (const value of [
      2n ** 100n + 2n ** 47n,
      2n ** 100n + 2n ** 47n + 1n,
      2n ** 100n + 3n * 2n ** 47n,
      2n ** 1024n - 1n,
    ]) {
      expect(mp.mp_todouble(int(value))).to.equal(Number(value));
    }
    expectError("OVERFLOW", () => mp.mp_tonumber(int(2n ** 53n)));
  });

  itScoped("primality", () => {
    // The last three have no small factor: two strong pseudoprimes to base 2, and a prime's square that is one.
    for (const n of [8321, 3215031751, 25326001, 3825123056546413051n, 1093 ** 2])
      expect(mp.pgen_primep(int(n))).to.equal(false);
    let count = 0;
    for (let n = 1570000, m = int(0); n < 1590000; n++) count += mp.pgen_primep(int(n, m));
    expect(count).to.equal(1394);
    expect(mp.pgen_nextprime(int(1), int(2n ** 64n), () => false)).to.equal(null);
  });

  itScoped("randomness", () => {
    const allOnes = (bytes) => bytes.fill(0xff);
    expect(big(mp.mprand(MP_NEW, 24, allOnes))).to.equal(16777215n);
    expectError("ARGUMENT", () => mp.mprand_range(MP_NEW, int(200), allOnes), /not random/);
    let next = 0;
    const draws = Array.from({ length: 12 }, () =>
      mp.mp_toint(mp.mprand_range(MP_NEW, int(6), (bytes) => bytes.fill(next++))),
    );
    expect(draws).to.deep.equal([0, 1, 2, 3, 4, 5, 0, 1, 2, 3, 4, 5]);
  });

  it("growth keeps integers and views", () => {
    freshHeap({ kernels, initialBytes: 4096 });
    mp.mp_scope(() => {
      const x = int(3n ** 50n);
      const view = viewOf(x, 1);
      for (let y = mp.mp_copy(x); mp.mparena_stats().heapBytes < 200000;) y = mp.mp_sqr(y, y);
      expect([big(x), big(view)]).to.deep.equal([3n ** 50n, (3n ** 50n) >> 32n]);
    });
  });

  it("running out of memory leaves a usable heap", () => {
    freshHeap({ kernels, maxBytes: 65536 });
    mp.mp_scope(() => {
      expectError("OUT_OF_MEMORY", () => apply("mp_exp", 2, 1e7), /^mp_exp/);
      expectError("OUT_OF_MEMORY", () => apply("mp_exp", 3, 200000), /^mp_exp/);
      expect(apply("mp_exp", 3, 100)).to.equal(3n ** 100n);
    });
  });

  itScoped("absurd sizes are refused with no growth", () => {
    expectError("OVERFLOW", () => apply("mp_exp", 2, 2 ** 40));
    expectError("OVERFLOW", () => mp.mp_lsl(MP_NEW, MP_ONE, 2 ** 40));
    expectError("OVERFLOW", () => mp.mp_create(2 ** 31));
    expectError("OVERFLOW", () => mp.mp_factorial(2 ** 40));
    expect(mp.mparena_stats().grows).to.equal(0);
  });

  it("a stale handle stays dead while its slot is reused, and after a reset", () => {
    const old = int(1);
    mp.mp_drop(old);
    for (let i = 0; i < 2000; i++) {
      const m = int(2);
      expectError("BAD_HANDLE", () => big(old));
      mp.mp_drop(m);
    }
    const [before, context] = [int(3), mp.mpmont_create(mp.MP_FIVE)];
    mp.mparena_reset();
    const after = int(4);
    expectError("BAD_HANDLE", () => big(before));
    expectError("BAD_HANDLE", () => mp.mpmont_destroy(context));
    mp.mp_drop(after);
  });
});
