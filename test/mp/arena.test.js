import { expect } from "chai";
import {
  apply,
  big,
  describeBoth,
  expectError,
  freshHeap,
  int,
  mp,
  viewOf,
} from "../support/harness.js";

const { MP_NEW } = mp;

describeBoth("the heap", (kernels) => {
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

  it("an empty view at its very end is a zero like any other", () => {
    mp.mp_scope(() => {
      const [view, end] = [mp.mp_struct(), mp.mparena_words().length];
      mp.mp_build(view, end, end);
      for (const words of [1, 5, 8, 24, 40]) {
        const mm = mp.mpmont_create(int(2n ** BigInt(32 * words) - 1n));
        expect(big(mp.mpmont_mul(mm, MP_NEW, view, mm.r))).to.equal(0n);
      }
    });
  });

  it("a power that is mostly twos is refused at once, if it and its copy would not fit", () => {
    freshHeap({ kernels, maxBytes: 220 << 20 });
    mp.mp_scope(() => expectError("OUT_OF_MEMORY", () => apply("mp_exp", 3 << 15, 6e7)));
    expect(mp.mparena_stats().grows).to.equal(0);
  });

  it("refuses bad options, keeping the heap", () => {
    const buffer = new ArrayBuffer(8192);
    for (const options of [
      { maxbytes: 1 },
      { maxBytes: 2 ** 32 },
      { initialBytes: 8 },
      { kernels: "gpu" },
      { buffer, kernels: "simd" },
      { buffer: [] },
    ]) {
      expectError("ARGUMENT", () => mp.mparena_init(options));
    }
    expect(mp.mparena_stats().kernels).to.equal(kernels);
  });

  it("a transferred buffer is explained, and mparena_init or mparena_reset makes a new heap", () => {
    for (const recover of [() => mp.mparena_init({ kernels }), mp.mparena_reset]) {
      const buffer = new ArrayBuffer(8192);
      freshHeap({ buffer });
      const old = int(7);
      structuredClone(buffer, { transfer: [buffer] });
      for (const call of [() => big(old), () => int(1), mp.mparena_stats])
        expectError("ARGUMENT", call, /buffer is gone/);
      recover();
      expectError("BAD_HANDLE", () => big(old), /with its heap/);
      expect(mp.mp_scope(() => big(int(8)))).to.equal(8n);
    }
  });

  it("a resizable buffer is never shown to the text codecs, which browsers forbid", () => {
    const real = [TextEncoder.prototype.encodeInto, TextDecoder.prototype.decode];
    const refuse = () => expect.fail("a codec was used");
    freshHeap({ buffer: new ArrayBuffer(65536, { maxByteLength: 131072 }) });
    Object.assign(TextEncoder.prototype, { encodeInto: refuse });
    Object.assign(TextDecoder.prototype, { decode: refuse });
    try {
      const text = "1234567890".repeat(50);
      for (const radix of [10, 16])
        expect(
          mp.mp_scope(() => mp.mp_tostring(mp.mp_fromstring(MP_NEW, text, radix), radix)),
        ).to.equal(text);
    } finally {
      [TextEncoder.prototype.encodeInto, TextDecoder.prototype.decode] = real;
    }
  });

  it("mparena_stats refuses a frozen object, and fills a sealed one", () => {
    expectError("ARGUMENT", () => mp.mparena_stats(Object.freeze({})), /into could not be written/);
    const into = { ...mp.mparena_stats(), heapBytes: 0 };
    delete into.fused;
    expect(mp.mparena_stats(Object.seal(into)).heapBytes).to.equal(131072);
  });

  it("mp_minimize and a shortening mp_resize need no room, and wipe what they give back", () => {
    for (const audit of [false, true]) {
      for (const [words, kept, cut] of [
        [8000, 1, mp.mp_minimize],
        [10000, 5000, mp.mp_minimize],
        [10000, 5000, (m) => mp.mp_resize(m, 5000)],
      ]) {
        freshHeap({ kernels, audit, maxBytes: 65536 });
        const m = mp.mp_new(words, mp.MP_BURN);
        mp.mparena_words().fill(0x5ec2e7, mp.mp_v(m), mp.mp_vl(m));
        mp.mp_ensure(m, kept);
        const filler = [];
        for (const size of [500, 1])
          while (mp.hasRoom(size + 2)) filler.push(mp.mpalloc(mp.MPARENA_GLOBAL, size));
        cut(m);
        expect([mp.mp_capacity(m), mp.hasRoom(words - kept - 8)]).to.deep.equal([kept, true]);
        expect(mp.mparena_words().filter((word) => word === 0x5ec2e7)).to.have.length(kept);
        mp.mparena_check();
        mp.mparena_reset();
      }
    }
  });
});
