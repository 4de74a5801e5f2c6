// The Closure Compiler, which needs Java 21 where it has no binary: on Intel Macs, and Windows on ARM.

import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

const CLI = createRequire(import.meta.url).resolve("google-closure-compiler/cli.js");

export const runClosure = (flags, input) =>
  execFileSync(process.execPath, [CLI, ...flags], { input, encoding: "utf8", stdio: "pipe" });

export function closureRuns() {
  try {
    runClosure(["--version"]);
    return true;
  } catch {
    return false;
  }
}
