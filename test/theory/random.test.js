import { expect } from "chai";
import { randomBytes } from "node:crypto";
import { big, describeBoth, expectError, int, itScoped, mp } from "../support/harness.js";

const { MP_NEW, MP_NEWSEC } = mp;

describeBoth("random integers", () => {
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

  it("a source that does not fill its argument is refused, at every size", () => {
    for (const source of [(bytes) => randomBytes(bytes.length), Math.random, () => {}]) {
      for (const bits of [1, 8, 9, 64, 256]) {
        const limit = int(2n ** BigInt(bits));
        expectError(
          "ARGUMENT",
          () => mp.mprand(MP_NEWSEC, bits, source),
          /did not fill.*getRandomValues/,
        );
        expectError("ARGUMENT", () => mp.mprand_range(MP_NEWSEC, limit, source), /did not fill/);
        mp.mp_drop(limit);
      }
    }
  });

  itScoped("a source that has run dry is refused too", () => {
    let draws = 0;
    const source = (bytes) => draws++ === 0 && bytes.fill(1);
    mp.mprand(MP_NEW, 256, source);
    expectError("ARGUMENT", () => mp.mprand(MP_NEW, 256, source), /did not fill/);
  });

  itScoped("a source that has run dry gives no short secret", () => {
    for (const returned of [() => undefined, (bytes) => bytes, () => 0]) {
      let draws = 0;
      const source = (bytes) => (draws++ === 0 && bytes.fill(1), returned(bytes));
      mp.mprand(MP_NEW, 256, source);
      expectError("ARGUMENT", () => mp.mprand_range(MP_NEWSEC, int(1e6), source), /did not fill/);
    }
  });

  itScoped("a short, public draw of zeros takes no more of a seeded stream", () => {
    let next;
    const draws = (source) => [0, 1, 2].map(() => mp.mp_toint(mp.mprand(MP_NEW, 8, source)));
    for (const source of [(bytes) => bytes.fill(next++), (bytes) => void (bytes[0] = next++)]) {
      next = 0;
      expect(draws(source)).to.deep.equal([128, 129, 130]);
    }
    next = 255;
    expect(draws((bytes) => (bytes[0] = next++))).to.deep.equal([255, 128, 129]);
  });

  itScoped("a source may write zeros, return something, or XOR in a key stream", () => {
    for (const bits of [3, 8, 255, 256])
      expect(big(mp.mprand(MP_NEW, bits, (bytes) => bytes.fill(0)))).to.equal(
        2n ** BigInt(bits - 1),
      );
    let key = 0;
    const stream = (bytes) => bytes.forEach((_, i) => (bytes[i] ^= key++ * 37 + 5));
    const wanted = Array.from({ length: 300 }, (_, i) => (i * 37 + 5) & 255);
    expect(wanted.map(() => mp.mp_toint(mp.mprand_range(MP_NEW, mp.MP_256, stream)))).to.deep.equal(
      wanted,
    );
  });

  itScoped("mprand_range finds the few values that `or` leaves in range", () => {
    for (const [limit, or, wanted] of [
      [0x100001, 0x100000, [0x100000]],
      [0x80000006, 0x80000001, [0x80000001, 0x80000003, 0x80000005]],
    ]) {
      let state = 1;
      const source = (bytes) =>
        bytes.forEach((_, i) => (bytes[i] = (state = (state * 48271) % 2147483647) >> 8));
      const seen = new Set(
        Array.from({ length: 30 }, () =>
          mp.mp_touint(mp.mprand_range(MP_NEW, int(limit), source, or)),
        ),
      );
      expect([...seen]).to.have.members(wanted);
    }
    expect(big(mp.mprand_range(MP_NEW, int(0x100001), null, 0x100000))).to.equal(0x100000n);
  });
});
