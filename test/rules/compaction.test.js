// Every row of the table, with the heap compacted between its calls and from the program's own code inside them.

import { expect } from "chai";
import { big, describeBoth, freshHeap, int, mp, seeded, viewOf } from "../support/harness.js";
import { user } from "../support/rows.js";
import { forEachOperation, roomy, runPlainly, sample } from "../support/table.js";

const { MP_NEW } = mp;
const VALUE = seeded(9, 1) | 1n;

/** One of everything that compaction must respect. Returns a function that checks them all and frees the raw block. */
function makeBystanders() {
  const raw = mp.mpalloc(mp.MPARENA_SECURE, 3);
  const [viewed, scanned, scanner] = [int(VALUE), int(VALUE), mp.mpscan_create()];
  const view = viewOf(viewed, 1);
  mp.mp_scan(scanner, scanned);
  mp.mpw_set(raw, 99);
  // These are made above the holes that the test opens, so they move.
  const holes = Array.from({ length: 60 }, (_, i) => mp.mp_create(i % 9));
  const [secret, pool, product] = [int(VALUE, mp.MP_NEWSEC), mp.mppool_create(), mp.mpmul_init()];
  const [mm, mb, r, crt, test] = mp.mppool_run(pool, () => [
    mp.mpmont_create(secret),
    mp.mpbarrett_create(int(VALUE)),
    mp.mpreduce_create(int(2n ** 255n - 19n)),
    mp.mpcrt_create([int(7), int(11)]),
    mp.rabin_create(int(1009)),
  ]);
  mp.mpmul_add(product, secret);
  const mark = mp.mparena_mark();
  function check() {
    expect(mp.mparena_leaks(mark)).to.deep.equal([]);
    mp.mp_step(scanner);
    expect([mp.mpw_get(raw), mp.mp_bit(scanner), mp.rabin_test(test, mp.MP_TWO)]).to.deep.equal([
      99,
      1,
      mp.PGEN_PASS,
    ]);
    const results = [
      view,
      mp.mpmont_mul(mm, MP_NEW, mm.r, mp.MP_TEN),
      mp.mpbarrett_reduce(mb, MP_NEW, int(VALUE * VALUE + 5n)),
      mp.mpreduce_do(r, MP_NEW, int(2n ** 256n)),
      mp.mpcrt_solve(crt, MP_NEW, [mp.MP_ONE, mp.MP_FOUR]),
      mp.mpmul_done(product),
    ];
    expect(results.map(big)).to.deep.equal([VALUE >> 32n, 10n, 5n, 38n, 15n, VALUE]);
    mp.mpfree(mp.MPARENA_SECURE, raw);
  }
  return { holes, check };
}

describeBoth("with compaction between any two calls", (kernels) => {
  afterEach(() => (user.meddle = user.between = null));

  for (const audit of [false, true]) {
    forEachOperation(`every operation is right${audit ? ", in audit mode" : ""}`, (op) => {
      freshHeap({ kernels, audit, initialBytes: 8192 });
      mp.mp_scope(() => {
        const { holes, check } = makeBystanders();
        function compact() {
          if (holes.length === 0) return;
          holes.splice(0, 6).forEach(mp.mp_drop);
          // The heap grows, so that it is then moved to another buffer.
          if (holes.length % 12 === 0) mp.mp_drop(mp.mp_create(9000));
          try {
            mp.mparena_compact();
          } catch (error) {
            if (!/another call is at work/.test(error.message)) throw error;
          }
          mp.mparena_check();
        }
        user.meddle = user.between = compact;
        runPlainly(op, sample(op), compact, roomy, roomy);
        compact();
        check();
      });
    });
  }
});
