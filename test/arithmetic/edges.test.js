import { expect } from "chai";
import {
  apply,
  big,
  cell,
  describeBoth,
  expectError,
  freshHeap,
  int,
  itScoped,
  mp,
  viewOf,
} from "../support/harness.js";

const { MP_NEW, MP_ONE, MP_TWO } = mp;

describeBoth("arithmetic at its edges", (kernels) => {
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

  itScoped("absurd sizes are refused with no growth", () => {
    expectError("OVERFLOW", () => apply("mp_exp", 2, 2 ** 40));
    expectError("OVERFLOW", () => mp.mp_lsl(MP_NEW, MP_ONE, 2 ** 40));
    expectError("OVERFLOW", () => mp.mp_create(2 ** 31));
    expectError("OVERFLOW", () => mp.mp_factorial(2 ** 40));
    expect(mp.mparena_stats().grows).to.equal(0);
  });

  itScoped("plain numbers must be safe integers, and are not shown beside a secret", () => {
    for (const bad of [0.5, NaN, 2 ** 53, "1", 1n, undefined]) {
      for (const name of ["mp_addn", "mp_subn", "mp_muln", "mp_quotn"])
        expectError("ARGUMENT", () => mp[name](MP_NEW, MP_ONE, bad), /n must be a safe integer/);
      for (const name of ["mp_modn", "mp_cmpn"])
        expectError("ARGUMENT", () => mp[name](MP_ONE, bad));
    }
    expectError("ARGUMENT", () => mp.mp_addn(mp.MP_NEWSEC, MP_ONE, 77.5), /^[^75]*$/);
    expectError("DIVISION_BY_ZERO", () => mp.mp_modn(MP_ONE, -0));
    expect([
      mp.mp_modn(mp.MP_TEN, -5),
      mp.mp_cmpn(mp.MP_ZERO, -0),
      mp.mp_cmpn(mp.MP_MONE, -1),
    ]).to.deep.equal([0, 0, 0]);
  });

  it("a power whose result would fit, but not its work, is refused with no growth", () => {
    freshHeap({ kernels, maxBytes: 64 << 20 });
    mp.mp_scope(() => expectError("OUT_OF_MEMORY", () => apply("mp_exp", 3, 1e8)));
    expect(mp.mparena_stats().grows).to.equal(0);
  });

  itScoped("powers have room at every length of base and exponent", () => {
    for (const base of [
      2n,
      -3n,
      2n ** 32n - 1n,
      2n ** 32n,
      2n ** 32n + 1n,
      -(2n ** 96n - 1n),
      3n ** 300n,
    ]) {
      for (let e = 0n; e < 70n; e++)
        expect(apply("mp_exp", base, e) === base ** e, `${base}^${e}`).to.equal(true);
    }
    expect([0n, 1n, -1n].map((base) => apply("mp_exp", base, 2n ** 80n + 1n))).to.deep.equal([
      0n,
      1n,
      -1n,
    ]);
  });
});
