import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { expect } from "chai";
import * as mp from "catacomb-mp";
import { apiReference } from "../scripts/api-docs.js";
import { forThisNode } from "./support/syntax.js";

describe("the docs", () => {
  it("have a current reference that names every export", () => {
    const reference = readFileSync("docs/api.md", "utf8");
    expect(reference === apiReference(), "run npm run docs").to.equal(true);
    expect(
      Object.keys(mp).filter((name) => !new RegExp(`\\b${name}\\b`).test(reference)),
    ).to.deep.equal([]);
  });

  const pages = readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`);
  for (const page of ["README.md", ...pages]) {
    for (const [index, [, code]] of [
      ...readFileSync(page, "utf8").matchAll(/```js\n([^]*?)```/g),
    ].entries()) {
      it(`${page}: example ${index + 1} runs`, () => {
        expect(() =>
          execFileSync(process.execPath, ["--input-type=module", "-e", forThisNode(code)], {
            stdio: "pipe",
          }),
        ).not.to.throw();
      });
    }
  }
});
