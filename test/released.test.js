// Programs written for 0.1.0 keep working: its examples run as they stood, taken from the history.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { expect } from "chai";

const RELEASE = "e66ae09";

/** Inside the package, so that "catacomb-mp" names the present build. */
const FOLDER = "build/released";

const OUTPUTS = {
  ecdsa: /^no leaks$/m,
  gf2: /^no leaks$/m,
  rsa: /^no leaks$/m,
  tour: /liveIntegers: 0/,
  workers: /^prime [^]*^prime /m,
  "leak-hunt": /10 integers at .*leak-hunt\.js:\d+$/m,
};

describe("the examples of 0.1.0", () => {
  before(function () {
    const archive = spawnSync("git", ["archive", RELEASE, "examples", "benchmarks/support"]);
    if (archive.status !== 0) this.skip(); // A copy without history.
    mkdirSync(FOLDER, { recursive: true });
    execFileSync("tar", ["-x", "-C", FOLDER], { input: archive.stdout });
  });

  for (const [name, output] of Object.entries(OUTPUTS)) {
    it(`${name} runs unchanged`, () => {
      const path = `${FOLDER}/examples/${name}.js`;
      expect(execFileSync(process.execPath, [path], { encoding: "utf8" })).to.match(output);
    });
  }
});
