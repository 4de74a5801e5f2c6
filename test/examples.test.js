import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "chai";

const run = (name) => execFileSync(process.execPath, [`examples/${name}.js`], { encoding: "utf8" });

describe("the examples", () => {
  for (const name of ["rsa", "ecdsa", "gf2"]) {
    it(`${name} passes its own checks and leaves nothing live`, () => {
      expect(run(name)).to.match(/^no leaks$/m);
    });
  }

  it("the tour runs on SIMD and leaves nothing live", () => {
    expect(run("tour")).to.include("kernels: 'simd'").and.include("liveIntegers: 0");
  });

  it("the leak hunt names the line", () => {
    const lines = readFileSync("examples/leak-hunt.js", "utf8").split("\n");
    const line = lines.findIndex((text) => text.includes("planted leak")) + 1;
    expect(run("leak-hunt")).to.match(new RegExp(`10 integers at .*leak-hunt\\.js:${line}$`, "m"));
  });
});
