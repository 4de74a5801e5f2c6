// The statements of the mp chapter of Catacomb's manual, in its order.

import { expect } from "chai";
import {
  big,
  describeBoth,
  expectError,
  int,
  isBurnt,
  itScoped,
  mp,
  seeded,
  viewOf,
} from "../support/harness.js";

const {
  MP_NEW,
  MP_NEG,
  MP_BURN,
  MP_CONST,
  MP_UNDEF,
  MP_DESTROYED,
  MP_LEN,
  mp_f,
  mp_v,
  mp_vl,
  mp_refs,
} = mp;
const wordsAt = (v, n) => [...mp.mparena_words().subarray(v, v + n)];
const CONSTANTS = {
  MP_ZERO: 0n,
  MP_ONE: 1n,
  MP_TWO: 2n,
  MP_THREE: 3n,
  MP_FOUR: 4n,
  MP_FIVE: 5n,
  MP_TEN: 10n,
  MP_256: 256n,
  MP_MONE: -1n,
};

describeBoth("the mp chapter", () => {
  itScoped("v and vl bound the words, low first; f has the sign; MP_LEN counts", () => {
    const m = int(-0x300000002n);
    expect(wordsAt(mp_v(m), mp_vl(m) - mp_v(m))).to.deep.equal([2, 3]);
    expect([mp_f(m), MP_LEN(m)]).to.deep.equal([MP_NEG, 2]);
    expect([MP_NEW, MP_NEG, MP_BURN, MP_CONST, MP_UNDEF, MP_DESTROYED]).to.deep.equal([
      0, 1, 2, 4, 8, 16,
    ]);
  });

  it("mp_burn is inherited, and burnt words are zeroed when freed or moved", () => {
    const m = mp.mp_new(9, 0);
    for (let i = 0; i < 9; i++) mp.mpw_set(mp_v(m) + i, Number(seeded(1, i)));
    mp.mp_burn(m);
    const square = mp.mp_sqr(MP_NEW, m);
    const secrets = [...wordsAt(mp_v(m), 9), ...wordsAt(mp_v(square), 17)];
    expect(isBurnt(square)).to.equal(true);
    mp.mp_ensure(square, 1);
    mp.mp_resize(m, 100);
    [m, square].forEach(mp.mp_drop);
    expect(mp.mparena_words().filter((word) => secrets.includes(word))).to.have.length(0);
  });

  itScoped("constants have their values, and cannot be altered or freed", () => {
    for (const [name, value] of Object.entries(CONSTANTS)) {
      const m = mp[name];
      expect(mp_f(m) & MP_CONST).to.equal(MP_CONST);
      for (const alter of [
        "mp_destroy",
        "mp_resize",
        "mp_ensure",
        "mp_minimize",
        "mp_burn",
        "mp_setf",
        "mp_struct_free",
      ])
        expectError("CONSTANT", () => mp[alter](m, 1));
      [mp.mp_copy(m), m, m, MP_NEW, null].forEach(mp.mp_drop);
      for (const copy of [mp.mp_split(m), mp.mp_add(m, m, mp.MP_ZERO)]) {
        expect([big(copy), mp_f(copy) & MP_CONST, big(m)]).to.deep.equal([value, 0, value]);
      }
    }
  });

  itScoped("mp_create gives sz words, one reference and only MP_UNDEF", () => {
    for (const sz of [0, 1, 50]) {
      const m = mp.mp_create(sz);
      expect([mp_vl(m) - mp_v(m), mp.mp_capacity(m), mp_f(m), mp_refs(m)]).to.deep.equal([
        sz,
        sz,
        MP_UNDEF,
        1,
      ]);
    }
    expect(mp_f(mp.mp_createsecure(1))).to.equal(MP_UNDEF | MP_BURN);
    expect(mp_f(mp.mp_new(1, MP_NEG | MP_CONST | MP_DESTROYED))).to.equal(MP_NEG);
  });

  it("mp_destroy frees whatever the count, and traps a second destroy", () => {
    const m = mp.mp_copy(int(7));
    mp.mp_destroy(m);
    expect(mp_f(m)).to.equal(MP_DESTROYED);
    expectError("BAD_HANDLE", () => mp.mp_destroy(m), /mp_destroy: m was destroyed/);
  });

  itScoped("mp_build allocates nothing, and x->v + 5 is floor(x / 2^160)", () => {
    const x = int(seeded(8, 1));
    const m = mp.mp_struct();
    const before = mp.mparena_stats();
    mp.mp_build(m, mp_v(x) + 5, mp_vl(x));
    expect(mp.mparena_stats()).to.deep.equal(before);
    expect([big(m), mp_f(m), mp_refs(m), mp_refs(x)]).to.deep.equal([
      seeded(8, 1) >> 160n,
      MP_CONST,
      1,
      1,
    ]);
    mp.mpw_set(mp_v(x) + 5, 42);
    expect(mp.mp_toint(m)).to.equal(42);
    expectError("CONSTANT", () => mp.mp_destroy(m));
    expectError("BAD_POINTER", () => mp.mp_build(m, mp_v(x), mp_vl(x) + 50));
    expectError("BAD_POINTER", () => mp.mp_build(m, mp_vl(x), mp_v(x)));
  });

  itScoped("mp_build takes the user's own array, which may go first", () => {
    const v = mp.mpalloc(mp.MPARENA_SECURE, 1);
    const m = mp.mp_struct();
    mp.mpw_set(v, 17);
    mp.mp_build(m, v, v + 1);
    expect([big(m), isBurnt(m), mp.mparena_count(mp.MPARENA_SECURE)]).to.deep.equal([17n, true, 1]);
    mp.mpfree(mp.MPARENA_SECURE, v);
    expectError("BAD_POINTER", () => big(m));
    expectError("BAD_POINTER", () => mp.mpfree(mp.MPARENA_SECURE, v));
  });

  itScoped("a context follows any of its integers that is burnt later, even through a view", () => {
    const [x, f] = [mp.MP_TWO, [{ base: mp.MP_TWO, exp: mp.MP_TWO }]];
    const contexts = {
      mpmont: [["m", "mi", "r", "r2"], { reduce: [x], exp: [x, x], expr: [x, x], mexp: [f] }],
      mpbarrett: [["m", "mu"], { reduce: [x], exp: [x, x], mexp: [f] }],
      mpreduce: [["p", "c"], { do: [x], exp: [x, x] }],
    };
    for (const [kind, [members, calls]] of Object.entries(contexts)) {
      for (const member of members) {
        for (const reach of [(m) => m, viewOf]) {
          const context = mp[`${kind}_create`](int(seeded(4, 1) | 1n));
          mp.mp_burn(reach(context[member]));
          expect(isBurnt(context[members.at(-1)]), `${kind}.${member}`).to.equal(true);
          for (const [name, args] of Object.entries(calls)) {
            const result = mp[`${kind}_${name}`](context, MP_NEW, ...args);
            expect(isBurnt(result), `${kind}_${name} after ${member}`).to.equal(true);
          }
        }
      }
    }
  });

  itScoped("burn passes from a context to one made of its integers", () => {
    const first = mp.mpmont_create(int(seeded(4, 1) | 1n));
    const second = mp.mpbarrett_create(first.r2);
    mp.mp_burn(first.m);
    expect(isBurnt(mp.mpbarrett_reduce(second, MP_NEW, mp.MP_ONE))).to.equal(true);
  });

  itScoped("a view and its owner share burn, whichever is burnt later", () => {
    for (const first of [0, 1]) {
      const owner = int(seeded(4, 1));
      const pair = [owner, viewOf(owner, 2)];
      mp.mp_burn(pair[first]);
      expect(pair.map((m) => isBurnt(mp.mp_sqr(MP_NEW, m)))).to.deep.equal([true, true]);
    }
  });

  it("mp_copy adds a reference, and the last mp_drop destroys", () => {
    const m = int(7);
    expect([mp.mp_copy(m), mp_refs(m)]).to.deep.equal([m, 2]);
    mp.mp_drop(m);
    expect(big(m)).to.equal(7n);
    mp.mp_drop(m);
    expect(mp_f(m)).to.equal(MP_DESTROYED);
  });

  itScoped("mp_split returns an unshared integer, and copies a shared one", () => {
    const m = int(-7, mp.MP_NEWSEC);
    expect(mp.mp_split(m)).to.equal(m);
    const copy = mp.mp_split(mp.mp_copy(m));
    expect(copy).not.to.equal(m);
    expect([big(copy), mp_refs(copy), mp_refs(m), isBurnt(copy)]).to.deep.equal([-7n, 1, 1, true]);
  });

  itScoped("mp_modify has three cases, and keeps the total count", () => {
    for (const m of [MP_NEW, mp.MP_TEN, viewOf(int(3))]) {
      const d = mp.mp_modify(m, 4);
      expect([MP_LEN(d), mp_f(d), mp_refs(d)]).to.deep.equal([4, MP_UNDEF, 1]);
    }
    const m = mp.mp_copy(int(7));
    const d = mp.mp_modify(m, 4);
    expect([d === m, MP_LEN(d), mp_refs(d) + mp_refs(m), big(m)]).to.deep.equal([false, 4, 2, 7n]);
    expect([mp.mp_modify(m, 9), MP_LEN(m), mp_refs(m), big(m)]).to.deep.equal([m, 9, 1, 7n]);
  });

  itScoped("mp_dest keeps the value unless told not to", () => {
    const m = int(-(2n ** 70n));
    const d = mp.mp_dest(mp.mp_copy(m), 1, MP_BURN);
    expect([big(d), MP_LEN(d), isBurnt(d), isBurnt(m)]).to.deep.equal([
      -(2n ** 70n),
      3,
      true,
      false,
    ]);
    expect([mp.mp_dest(m, 1, MP_UNDEF), MP_LEN(m)]).to.deep.equal([m, 1]);
    expect(mp_f(mp.mp_dest(mp.MP_NEWSEC, 2, 0))).to.equal(MP_UNDEF | MP_BURN);
  });

  itScoped("mp_setf changes the sign, never clears burn, and needs an unshared integer", () => {
    const m = int(7, mp.MP_NEWSEC);
    mp.mp_setf(m, MP_NEG);
    expect([big(m), mp_f(m)]).to.deep.equal([-7n, MP_NEG | MP_BURN]);
    expectError("ARGUMENT", () => mp.mp_setf(mp.mp_copy(m), 0), /shared/);
  });

  itScoped("mp_resize always reallocates, mp_ensure only for room, and both set vl", () => {
    const m = int(0x300000002n);
    for (const sz of [6, 6]) {
      const v = mp_v(m);
      mp.mp_resize(m, sz);
      expect([mp_v(m) === v, MP_LEN(m), big(m)]).to.deep.equal([false, 6, 0x300000002n]);
    }
    for (const [sz, stays] of [
      [1, true],
      [6, true],
      [7, false],
    ]) {
      const v = mp_v(m);
      mp.mp_ensure(m, sz);
      expect([mp_v(m) === v, MP_LEN(m), big(m)]).to.deep.equal([stays, sz, 2n]);
    }
  });

  itScoped("mp_shrink drops high zeros and frees nothing; mp_minimize frees", () => {
    const m = int(7);
    mp.mp_ensure(m, 100);
    const { usedBytes } = mp.mparena_stats();
    mp.mp_shrink(m);
    expect([MP_LEN(m), mp.mparena_stats().usedBytes]).to.deep.equal([1, usedBytes]);
    mp.mp_minimize(m);
    expect([big(m), mp.mp_capacity(m)]).to.deep.equal([7n, 1]);
    expect(mp.mparena_stats().usedBytes).to.be.below(usedBytes - 380);
  });

  it("each macro does what its function does", () => {
    for (const name of ["copy", "drop", "split", "modify", "dest", "resize", "ensure", "shrink"]) {
      expect(mp[`MP_${name.toUpperCase()}`]).to.be.a("function").and.equal(mp[`mp_${name}`]);
    }
  });
});
