import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import * as mp from "catacomb-mp";
import { expect } from "chai";
import { x25519 as noble } from "@noble/curves/ed25519.js";
import { P256_ORDER, signed } from "../benchmarks/programs/ports.js";
import { createCurve, verify } from "../examples/curves/p256.js";
import { createField, x25519 } from "../examples/curves/curve25519.js";

const run = (name) => execFileSync(process.execPath, [`examples/${name}.js`], { encoding: "utf8" });

describe("the examples", () => {
  for (const name of ["rsa", "ecdsa", "x25519", "gf2", "safe-prime"]) {
    it(`${name} passes its own checks and leaves nothing live`, () => {
      expect(run(name)).to.match(/^no leaks$/m);
    });
  }

  it("ecdsa verifies where an addition meets its own point, or the negative", () => {
    mp.mp_scope(() => {
      const curve = createCurve();
      const r = BigInt(`0x${Buffer.from(signed(1n, 2n, 0n)[2]).toString("hex", 0, 32)}`);
      // The key g with equal multipliers; then -g, with multipliers that differ by the nonce.
      for (const [key, digest, signature] of [signed(1n, 2n, r), signed(P256_ORDER - 1n, 2n, 7n)]) {
        expect(verify(curve, key, digest, signature)).to.equal(true);
        key[64] ^= 1;
        expect(verify(curve, key, digest, signature)).to.equal(false);
      }
    });
  });

  it("x25519 takes an unreduced point, and gives zero for one of small order", () => {
    mp.mp_scope(() => {
      const [field, ones, zeros] = [
        createField(),
        new Uint8Array(32).fill(255),
        new Uint8Array(32),
      ];
      expect(x25519(field, ones, ones)).to.eql(noble.getSharedSecret(ones, ones));
      expect(x25519(field, ones, zeros)).to.eql(zeros);
    });
  });

  it("the workers each send a prime", () => {
    expect(run("workers").match(/^prime [0-9a-f]+$/gm)).to.have.length(2);
  });

  it("the tour runs on SIMD and leaves nothing live", () => {
    expect(run("tour")).to.include("kernels: 'simd'").and.include("liveIntegers: 0");
  });

  it("the leak hunt names the line", () => {
    const lines = readFileSync("examples/leak-hunt.js", "utf8").split("\n");
    const line = lines.findIndex((text) => text.includes("planted leak")) + 1;
    expect(run("leak-hunt")).to.match(new RegExp(`10 integers at .*leak-hunt\\.js:${line}$`, "m"));
  });
});
