// What the docs tell a newcomer to run, in a project that has only installed the package.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { forThisNode } from "../support/syntax.js";
import { run } from "./run.js";

const PACKAGE = "node_modules/catacomb-mp";

const blocksOf = (page, language) =>
  Array.from(page.matchAll(RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, "g")), ([, code]) => code);

/** Follows the page's commands with each minifier. The last one needs Duktape, so a bare context stands in. */
function checkFirmware(project, page) {
  const read = (path) => readFileSync(join(project, path), "utf8");
  const [withClosure, withTerser, signing] = blocksOf(page, "sh");
  const functions = blocksOf(page, "js").find((code) => code.includes("small/es5"));
  writeFileSync(join(project, "functions.js"), functions);
  writeFileSync(join(project, "image.bin"), "a firmware image");
  const [sign, check] = signing.trim().split("\n");
  for (const recipe of [withClosure, withTerser]) {
    for (const line of [...recipe.trim().split("\n"), sign])
      execSync(line, { cwd: project, stdio: "pipe" });
    const lines = [];
    const script = check
      .match(/\S+\.js/g)
      .map(read)
      .join("\n");
    runInNewContext(script, { print: (line) => lines.push(line) });
    assert.deepEqual(lines, ["signed"]);
  }
}

export function checkRecipes(project) {
  const inPackage = (...path) => join(project, PACKAGE, ...path);
  const named = (folder, extension) =>
    readdirSync(inPackage(folder)).filter((name) => name.endsWith(extension));
  const readPage = (name) => readFileSync(inPackage("docs", name), "utf8");

  for (const name of named("examples", ".js"))
    assert.notEqual(run(project, process.execPath, `${PACKAGE}/examples/${name}`), "", name);
  for (const code of named("docs", ".md").flatMap((name) => blocksOf(readPage(name), "js")))
    run(project, process.execPath, "--input-type=module", "--eval", forThisNode(code));
  checkFirmware(project, readPage("embedding.md"));

  // People copy this one out, and a project need not be of ES modules.
  copyFileSync(inPackage("examples/firmware/sign.js"), join(project, "sign.cjs"));
  assert.match(run(project, process.execPath, "sign.cjs", "image.bin"), /^var modulus/);
  console.log("the examples, the docs' programs and the firmware recipe run from the package");
}
