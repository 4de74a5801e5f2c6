import { execFileSync } from "node:child_process";
import { expect } from "chai";

describe("errors", () => {
  it("are thrown as usual where the program has frozen Error.prototype", () => {
    const program = `"use strict";
      [Error, Error.prototype, Object.prototype].forEach(Object.freeze);
      const mp = require("catacomb-mp");
      try { mp.mp_quot(mp.MP_NEW, mp.MP_ONE, mp.MP_ZERO); } catch (e) { console.log(e.code, String(e)); }`;
    expect(String(execFileSync(process.execPath, ["-e", program]))).to.equal(
      "DIVISION_BY_ZERO MpError: mp_quot: b is zero\n",
    );
  });
});
