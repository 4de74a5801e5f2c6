// npm run test:install: installs the package as users do, and runs the README's example against it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const tool = (name) => resolve("node_modules/.bin", name);
const folder = mkdtempSync(join(tmpdir(), "catacomb-"));

const tarball = join(
  folder,
  run(".", "npm", "pack", "--silent", "--pack-destination", folder).trim().split("\n").pop(),
);
const strays = run(".", "tar", "tzf", tarball)
  .trim()
  .split("\n")
  .filter(
    (file) => !/^package\/(dist\/|docs\/|(README|CHANGES)\.md|LICENSE|package\.json)/.test(file),
  );
assert.deepEqual(strays, []);
console.log(run(".", tool("publint"), "--strict", tarball));
console.log(run(".", tool("attw"), tarball, "--entrypoints", ".", "portable"));

const example = /```js\n([^]*?)```/.exec(readFileSync("README.md", "utf8"))[1];
const required = example.replace(/import (\{[^}]*\}) from (".*");/, "const $1 = require($2);");
const files = {
  "package.json": "{}",
  "a.mjs": example,
  "b.cjs": required,
  "c.mts": example,
  "d.cts": example,
};
const answer = `${0x1234567890abcdef0123456789abcdefn ** 2n + 1n}\n`;

for (const origin of [tarball, `git+${pathToFileURL(".")}`]) {
  const project = mkdtempSync(join(folder, "project-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
  run(project, "npm", "install", origin);
  for (const name of ["a.mjs", "b.cjs"]) assert.equal(run(project, process.execPath, name), answer);
  run(project, tool("tsc"), "--strict", "--noEmit", "--module", "nodenext", "c.mts", "d.cts");
  console.log(`installed from ${origin}: import, require and strict TypeScript all work`);
}
rmSync(folder, { recursive: true });
