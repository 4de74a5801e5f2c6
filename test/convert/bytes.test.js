import { expect } from "chai";
import {
  big,
  describeBoth,
  expectError,
  freshHeap,
  int,
  itScoped,
  mp,
} from "../support/harness.js";

const { MP_NEW, MP_ONE } = mp;

describeBoth("bytes and numbers", (kernels) => {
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

  itScoped("mp_tobytes gives the fewest bytes, at least one, or just as many as asked", () => {
    const hex = (value, options) => Buffer.from(mp.mp_tobytes(int(value), options)).toString("hex");
    expect([
      hex(0),
      hex(255),
      hex(256, { littleEndian: true }),
      hex(1, { length: 3 }),
      hex(0, { length: 0 }),
    ]).to.deep.equal(["00", "ff", "0001", "000001", ""]);
    expect([0, 127, 128, -128, -129].map((value) => hex(value, { signed: true }))).to.deep.equal([
      "00",
      "7f",
      "0080",
      "80",
      "ff7f",
    ]);
    expectError("OVERFLOW", () => hex(256, { length: 1 }));
    for (const options of [{ lenght: 4 }, { signed: 1 }, { length: -1 }, 32, null])
      expectError("ARGUMENT", () => hex(1, options));
    expectError("ARGUMENT", () => hex(-1), /negative/);
  });

  itScoped("mp_writestring leaves a short array alone", () => {
    const bytes = Buffer.from("????");
    expect([mp.mp_writestring(int(-255), bytes, 10), `${bytes}`]).to.deep.equal([-1, "????"]);
    expect([mp.mp_writestring(int(-255), bytes, 16), `${bytes}`]).to.deep.equal([0, "-ff\0"]);
  });

  it("dead bytes are refused wherever bytes are taken", () => {
    freshHeap({ kernels, initialBytes: 4096 });
    const transferred = Uint8Array.of(1, 2);
    structuredClone(transferred, { transfer: [transferred.buffer] });
    const shrunk = new Uint8Array(new ArrayBuffer(8, { maxByteLength: 8 }), 0, 8);
    shrunk.buffer.resize(4);
    const ofOldHeap = new Uint8Array(mp.mparena_words().buffer, 0, 8);
    const m = mp.mp_new(50000, 0);
    const v = mp.mp_v(m);
    for (const bytes of [
      transferred,
      shrunk,
      ofOldHeap,
      new Uint8Array(mp.mparena_words().buffer),
    ]) {
      for (const call of [
        () => mp.mp_loadb(MP_NEW, bytes),
        () => mp.mp_storel2c(m, bytes),
        () => mp.mp_writestring(m, bytes, 10),
        () => mp.mpx_loadl(v, v + 1, bytes),
        () => mp.mpx_storeb(v, v + 1, bytes),
      ])
        expectError("ARGUMENT", call, /lost its buffer|view of the heap/);
    }
    expect(big(mp.mp_loadb(m, new Uint8Array(0)))).to.equal(0n);
    mp.mp_drop(m);
  });

  it("errors say to wrap a buffer, and that a destination is missing", () => {
    expectError(
      "ARGUMENT",
      () => mp.mp_loadb(MP_NEW, new ArrayBuffer(4)),
      /wrap it as new Uint8Array/,
    );
    for (const call of [
      () => mp.mp_fromstring("123"),
      () => mp.mp_loadb(Buffer.of(1)),
      () => mp.mp_fromnumber(7),
      () => mp.mp_add(MP_ONE, MP_ONE),
    ])
      expectError("BAD_HANDLE", call, /destination.* missing/);
  });
});
