import { expect } from "chai";
import {
  big,
  describeBoth,
  int,
  isBurnt,
  itScoped,
  mp,
  seeded,
  viewOf,
} from "../support/harness.js";

const { MP_NEW, MP_NEWSEC, MP_ONE } = mp;

describeBoth("burn after the fact", () => {
  itScoped("reaches the tables of a thousand moduli", () => {
    const primes = [int(1009)];
    while (primes.length < 1000)
      primes.push(mp.pgen_nextprime(MP_NEW, mp.mp_addn(MP_NEW, primes.at(-1), 1)));
    const crt = mp.mpcrt_create(primes);
    mp.mp_burn(primes[500]);
    expect(crt.v.every(({ n, ni, nni }) => [n, ni, nni, crt.n].every(isBurnt))).to.equal(true);
  });

  itScoped("runs down a long chain of contexts", () => {
    const chain = [mp.mpreduce_create(int(1000003))];
    while (chain.length < 20000) chain.push(mp.mpreduce_create(chain.at(-1).c));
    mp.mp_burn(chain[0].p);
    expect(isBurnt(chain.at(-1).c)).to.equal(true);
  });

  itScoped("reaches an empty view anywhere in a burnt integer, and at its end", () => {
    for (let words = 1; words < 8; words++) {
      const [early, late] = [int(seeded(words, 1), MP_NEWSEC), int(seeded(words, 1))];
      const views = [viewOf(early, words), viewOf(late, words)];
      mp.mp_burn(late);
      expect(views.map((view) => isBurnt(mp.mp_add(MP_NEW, view, MP_ONE)))).to.deep.equal([
        true,
        true,
      ]);
      mp.mp_drop(late);
      expect(big(views[1])).to.equal(0n);
    }
  });

  itScoped(
    "through a pointer reaches the owner, however that is next used, and its contexts",
    () => {
      const secret = int(3, MP_NEWSEC);
      for (const use of [
        (m) => m,
        (m) => mp.mp_sqr(MP_NEW, m),
        (m) => mp.mp_sqr(m, MP_ONE),
        (m) => mp.mp_split(mp.mp_copy(m)),
        (m) => (mp.mp_resize(m, 9), m),
        (m) => mp.mpmont_create(m).r,
      ]) {
        const m = int(3);
        mp.mpx_copy(mp.mp_v(m), mp.mp_vl(m), mp.mp_v(secret), mp.mp_vl(secret));
        expect(isBurnt(use(m))).to.equal(true);
      }
      const mm = mp.mpmont_create(int(3));
      mp.mpx_copy(mp.mp_v(mm.m), mp.mp_vl(mm.m), mp.mp_v(secret), mp.mp_vl(secret));
      expect(isBurnt(mp.mpmont_reduce(mm, MP_NEW, MP_ONE))).to.equal(true);
    },
  );

  itScoped("is left behind by mp_declassify, which wipes the destination's spare words", () => {
    const m = int((0x5ec2e7n << 64n) + 5n, MP_NEWSEC);
    mp.mp_ensure(m, 1);
    expect([mp.mp_declassify(m, m), big(m), mp.mp_f(m)]).to.deep.equal([m, 5n, 0]);
    expect(mp.mparena_words().includes(0x5ec2e7)).to.equal(false);
  });
});
