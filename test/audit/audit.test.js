import { expect } from "chai";
import {
  big,
  describeBoth,
  expectError,
  freshHeap,
  int,
  itScoped,
  mp,
  seeded,
  viewOf,
} from "../support/harness.js";

const { MP_ONE, MPARENA_GLOBAL } = mp;
const here = () => new Error().stack.split("\n")[2].match(/audit\.test\.js:\d+/)[0];

describeBoth("auditing", (kernels) => {
  it("sees every kind of leak, and its line in audit mode", () => {
    freshHeap({ kernels, audit: true });
    const old = int(5);
    const mark = mp.mparena_mark();
    const lines = {
      integer: (mp.mp_create(900), here()),
      block: (mp.mpalloc(MPARENA_GLOBAL, 800), here()),
      context: (mp.mpmont_create(old), here()),
      reference: (mp.mp_copy(old), here()),
      view: (mp.mp_struct(), here()),
    };
    const leaks = mp.mparena_leaks(mark);
    expect(leaks.map(({ kind, site }) => [kind, site.split("/").pop()])).to.deep.equal(
      Object.entries(lines),
    );
    expect(mp.mparena_report(mark)).to.match(
      /^5 leaks.*\n {2}3600 bytes in 1 integer at [^]*largest free block/,
    );
    expectError("LEAK", () => mp.mparena_init());
    mp.mparena_reset();
  });

  itScoped("mparena_assertclean passes a clean function and reports a leaky one", () => {
    expect(mp.mparena_assertclean(() => (mp.mp_drop(int(1)), 7))).to.equal(7);
    expectError("LEAK", () => mp.mparena_assertclean(() => int(1)), /1 integer/);
  });

  it("the sanitizer explains stale handles and views, overruns and undefined values", () => {
    freshHeap({ kernels, audit: true });
    const [m, made] = [mp.mp_new(2, 0), here()];
    const view = viewOf(m);
    const freed = (mp.mp_drop(m), here());
    const fresh = mp.mp_create(2);
    const story = new RegExp(`mp_new at .*${made}.*mp_drop at .*${freed}`);
    expectError("BAD_HANDLE", () => mp.mp_drop(m), story);
    expectError("BAD_POINTER", () => big(view), story);
    expect(mp.mpw_get(mp.mp_v(fresh))).to.equal(0xdeadbeef);
    expectError("ARGUMENT", () => big(fresh), /MP_UNDEF/);
    for (const notice of [mp.mparena_check, () => mp.mp_drop(fresh)]) {
      mp.mpw_set(mp.mp_vl(fresh), 1);
      expectError("CORRUPT", notice, /word 2 of a 2-word block/);
    }
    mp.mp_drop(fresh);
    mp.mp_struct_free(view);
  });

  it("mparena_check finds a damaged header, free list or constant", () => {
    for (const target of [(v) => v - 1, (v) => v + 4, () => mp.mp_v(MP_ONE)]) {
      mp.mpw_set(target(mp.mpalloc(MPARENA_GLOBAL, 3)), 0x7777770);
      expectError("CORRUPT", mp.mparena_check);
      mp.mparena_reset();
    }
  });

  it("shows no burnt value in words or pictures", () => {
    const outputs = [1, 2].map((seed) => {
      freshHeap({ kernels });
      const m = int(seeded(40, seed), mp.MP_NEWSEC);
      const shown = [
        mp.mp_inspect(m),
        mp.mp_inspect(viewOf(m, 3)),
        mp.mparena_report(),
        mp.mparena_svg(),
      ];
      return shown.join().replace(/\d{7,}/g, "handle");
    });
    expect(outputs[0]).to.equal(outputs[1]).and.include("<burnt>").and.include("</svg>");
    expect(mp.mp_inspect(int(-255))).to.match(/-0xff, words 1 of 1 .*MP_NEG, refs 1/);
    mp.mparena_reset();
  });
});
