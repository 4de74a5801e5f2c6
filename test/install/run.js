import { execFileSync } from "node:child_process";
import { resolve } from "node:path";

/** Where `npm ci --prefix test/engines` puts the bundlers and test runners. */
export const TOOL_MODULES = resolve("test/engines/node_modules");

export const devTool = (name) => resolve("node_modules/.bin", name);
export const extraTool = (name) => resolve(TOOL_MODULES, ".bin", name);

const env = { ...process.env, TOOL_MODULES, DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1" };

/** Runs a command in a folder and returns what it prints, or throws if it fails. */
export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();
