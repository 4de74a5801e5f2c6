// npm run test:install: installs the package as users do, follows the docs against it, and loads it
// through bundlers, runtimes and test runners. It needs `npm ci --prefix test/engines`.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkLoaders } from "./install/loaders.js";
import { checkRecipes } from "./install/recipes.js";
import { devTool, run } from "./install/run.js";
import { checkWithoutClosure } from "./install/without-closure.js";

const folder = mkdtempSync(join(tmpdir(), "catacomb-"));

const tarball = join(
  folder,
  run(".", "npm", "pack", "--silent", "--pack-destination", folder).split("\n").pop(),
);
const strays = run(".", "tar", "tzf", tarball)
  .split("\n")
  .filter(
    (file) =>
      !/^package\/(dist\/|docs\/|examples\/|(README|CHANGES)\.md|LICENSE|package\.json)/.test(file),
  );
assert.deepEqual(strays, []);
console.log(run(".", devTool("publint"), "--strict", tarball));
console.log(
  run(".", devTool("attw"), tarball, "--entrypoints", ".", "portable", "small", "es5", "small/es5"),
);

const example = /```js\n([^]*?)```/.exec(readFileSync("README.md", "utf8"))[1];
const required = example.replace(/import (\{[^}]*\}) from (".*");/, "const $1 = require($2);");
const files = {
  "package.json": "{}",
  "a.mjs": example,
  "b.cjs": required,
  "c.mts": example,
  "d.cts": example,
};
const answer = `${0x1234567890abcdef0123456789abcdefn ** 2n + 1n}`;

for (const origin of [tarball, `git+${pathToFileURL(".")}`]) {
  const project = mkdtempSync(join(folder, "project-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
  run(project, "npm", "install", origin);
  for (const name of ["a.mjs", "b.cjs"]) assert.equal(run(project, process.execPath, name), answer);
  run(project, devTool("tsc"), "--strict", "--noEmit", "--module", "nodenext", "c.mts", "d.cts");
  console.log(`installed from ${origin}: import, require and strict TypeScript all work`);
  if (origin !== tarball) continue;
  checkLoaders(project);
  checkRecipes(project);
}
checkWithoutClosure(join(folder, "clone"));
rmSync(folder, { recursive: true });
