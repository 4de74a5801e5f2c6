// The README's commands, in a clone where the Closure Compiler cannot run.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { run } from "./run.js";

export function checkWithoutClosure(clone) {
  run(".", "git", "clone", "--quiet", ".", clone);
  run(clone, "npm", "ci", "--ignore-scripts");
  const modules = join(clone, "node_modules");
  const binaries = readdirSync(modules).filter((name) =>
    /^google-closure-compiler-(?!java)/.test(name),
  );
  for (const path of [...binaries, "google-closure-compiler-java/compiler.jar"])
    rmSync(join(modules, path), { recursive: true });

  const npm = (...args) => spawnSync("npm", args, { cwd: clone, encoding: "utf8" });
  const build = npm("run", "prepare");
  assert.equal(build.status, 0, build.stderr);
  assert.equal(build.stderr.match(/^.*terser makes the ES5 scripts.*$/gm).length, 1);
  run(clone, "npm", "start");
  run(clone, "npx", "mocha", "--grep", "ES5|es5|QuickJS", "--fail-zero");

  const pack = npm("pack", "--dry-run");
  assert.notEqual(pack.status, 0);
  assert.match(pack.stderr, /Closure Compiler is required/);
  console.log("without the Closure Compiler: it builds and passes, and refuses to pack");
}
