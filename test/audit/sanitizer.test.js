import { expect } from "chai";
import { big, describeBoth, expectError, freshHeap, int, mp, viewOf } from "../support/harness.js";
import { here, inOrder } from "./support.js";

describeBoth("the sanitizer", (kernels) => {
  beforeEach(() => freshHeap({ kernels, audit: true }));

  /** A dead integer, and what an error about it should say. */
  function dropped() {
    const [m, made] = [mp.mp_new(2, 0), here()];
    const view = viewOf(m);
    const freed = (mp.mp_drop(m), here());
    return { m, view, story: inOrder(`by mp_new at ${made}`, `by mp_drop at ${freed}`) };
  }

  function dropOthers(count) {
    for (let i = 0; i < count; i++) mp.mp_drop(mp.mp_create(1));
  }

  it("explains stale handles and views", () => {
    const { m, view, story } = dropped();
    expectError("BAD_HANDLE", () => mp.mp_drop(m), story);
    expectError("BAD_POINTER", () => big(view), story);
    expect(mp.mp_inspect(m)).to.match(story);
    mp.mp_struct_free(view);
  });

  it("remembers the last 20,000 integers destroyed, and says when it has forgotten one", () => {
    const { m, view, story } = dropped();
    for (const others of [6000, 13999]) {
      dropOthers(others);
      expectError("BAD_HANDLE", () => mp.mp_drop(m), story);
    }
    mp.mp_struct_free(view);
    expectError("BAD_HANDLE", () => mp.mp_drop(m), /forgotten.* last 20000 integers/);
  });

  it("spends none of that memory on the library's temporaries", () => {
    const { m, view, story } = dropped();
    dropOthers(19999);
    const n = int(3n ** 1001n + 2n);
    for (let i = 0; i < 4; i++) expect(mp.mp_perfect_power_p(null, null, n)).to.not.be.ok;
    expectError("BAD_HANDLE", () => mp.mp_drop(m), story);
    mp.mp_dropall([n, view]);
  });

  it("catches overruns and undefined values", () => {
    const fresh = mp.mp_create(2);
    expect(mp.mpw_get(mp.mp_v(fresh))).to.equal(0xdeadbeef);
    expectError("ARGUMENT", () => big(fresh), /MP_UNDEF/);
    for (const notice of [mp.mparena_check, () => mp.mp_drop(fresh)]) {
      mp.mpw_set(mp.mp_vl(fresh), 1);
      expectError("CORRUPT", notice, /word 2 of a 2-word block/);
    }
    mp.mp_drop(fresh);
  });

  it("has OUT_OF_MEMORY name the largest holders, though a scope then frees them", () => {
    freshHeap({ kernels, audit: true, maxBytes: 65536 });
    const lines = [];
    function fill() {
      lines[1] = (mp.mpmul_init(), mp.mp_new(3000, 0), here());
      for (;;) lines[0] = (mp.mp_create(100), here());
    }
    let message;
    expect(() => mp.mp_scope(fill))
      .to.throw(mp.MpError)
      .that.satisfies((e) => ({ message } = e));
    expect(message).to.match(
      inOrder("no room", `from mp_create at ${lines[0]}\n  12044 bytes from mp_new at ${lines[1]}`),
    );
    freshHeap({ kernels, maxBytes: 65536 });
    expectError("OUT_OF_MEMORY", () => mp.mp_create(20000), /maxBytes is 65536$/);
  });
});
