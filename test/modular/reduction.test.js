import { expect } from "chai";
import { big, describeBoth, fromWords, int, isBurnt, mp, seeded } from "../support/harness.js";
import * as o from "../support/oracle.js";

const { MP_NEW, MP_NEWSEC } = mp;

describeBoth("reduction by a context", () => {
  const SPECIAL = [
    2n ** 61n - 1n,
    2n ** 64n - 2n ** 32n + 1n,
    2n ** 127n - 1n,
    2n ** 130n - 5n,
    2n ** 192n - 2n ** 64n - 1n,
    2n ** 224n - 2n ** 96n + 1n,
    2n ** 255n - 19n,
    2n ** 256n - 2n ** 32n - 977n,
    2n ** 256n - 2n ** 224n + 2n ** 192n + 2n ** 96n - 1n,
    2n ** 384n - 2n ** 128n - 2n ** 96n + 2n ** 32n - 1n,
    2n ** 448n - 2n ** 224n - 1n,
    2n ** 521n - 1n,
    2n ** 3217n - 1n,
  ];

  /** Values at the ends of each range that a method serves, and with extreme words. */
  function check(kind, reduce, p) {
    const [k, n] = [BigInt(o.bits(p)), o.words(p)];
    const values = [
      0n,
      p - 1n,
      p,
      2n * p - 1n,
      (p - 1n) ** 2n,
      p * p,
      2n ** (k + BigInt(32 * n)) - 1n,
      2n ** BigInt(64 * n) - 1n,
      2n ** (4n * k) - 1n,
    ];
    for (let i = 0; i < 12; i++) {
      const mask = seeded(3, i);
      values.push(
        seeded(2 * n, i) >> BigInt(5 * i),
        p * seeded(n, i),
        fromWords(
          Array.from({ length: 2 * n }, (_, j) => ((mask >> BigInt(j)) & 1n ? 0xffffffff : 0)),
        ),
      );
    }
    return mp.mp_scope(() => {
      const context = mp[`${kind}_create`](int(p));
      for (const x of values.flatMap((value) => [value, -value])) {
        const m = int(x);
        expect(big(reduce(context, m, m)), `${x} mod ${p}`).to.equal(o.mod(x, p));
      }
      return context.folds;
    });
  }

  it("mpreduce folds the standard primes", () => {
    for (const p of SPECIAL) expect(check("mpreduce", mp.mpreduce_do, p), `${p}`).to.equal(true);
  });

  it("mpreduce is right on either side of what a table can hold", () => {
    for (let k = 2n; k < 200n; k += k < 70n ? 1n : 7n) {
      for (const c of [
        1n,
        2n ** 15n + 1n,
        2n ** 19n - 1n,
        2n ** 20n,
        2n ** 31n,
        2n ** 32n - 1n,
        2n ** (k / 2n),
        2n ** (k - 2n),
        (2n ** 19n - 5n) << (32n * (k / 32n - 1n)),
      ]) {
        if (c > 0n && c < 2n ** k) check("mpreduce", mp.mpreduce_do, 2n ** k - c);
      }
    }
  });

  it("mpbarrett is right at every length, where the estimate is furthest out", () => {
    for (const n of [1, 2, 3, 7, 8, 9, 16, 17, 33, 64, 100, 300]) {
      const top = 2n ** BigInt(32 * n);
      for (const m of [top - 1n, top >> 32n, (top >> 32n) + 1n, seeded(n, n)])
        check("mpbarrett", mp.mpbarrett_reduce, m);
    }
  });

  it("mpreduce leaves nothing of a burnt operand in the heap", () => {
    // Wiping the longest one's scratch also clears what earlier work left there, which would count as a change.
    for (const p of SPECIAL.slice(0, -1)) {
      mp.mp_scope(() => {
        const context = mp.mpreduce_create(int(p));
        const n = o.words(p);
        const x = int(seeded(2 * n, 1) % (p * p), MP_NEWSEC);
        const d = mp.mp_new(n, mp.MP_BURN);
        const before = mp.mparena_words().slice();
        mp.mpx_zero(mp.mp_v(mp.mpreduce_do(context, d, x)), mp.mp_v(d) + n);
        const changed = mp.mparena_words().filter((word, i) => word !== before[i]);
        // Only the destination's record may differ, by its length and flags.
        expect(changed.length, `${p}`).to.be.at.most(2);
      });
    }
  });

  it("a context's burnt call does not burn its later results", () => {
    mp.mp_scope(() => {
      const mb = mp.mpbarrett_create(int(seeded(4, 1)));
      expect(
        [MP_NEWSEC, MP_NEW].map((d) =>
          isBurnt(mp.mpbarrett_reduce(mb, MP_NEW, int(seeded(8, 2), d))),
        ),
      ).to.deep.equal([true, false]);
    });
  });
});
