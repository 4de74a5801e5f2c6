// The engines that the benchmarks can run on. .ci/run shows how to install them.

import { spawnSync } from "node:child_process";
import { BROWSERS } from "../../test/engines/browsers.js";
import { COMMANDS } from "../../test/engines/commands.js";
import { Processes, Workers } from "./contestants.js";

const node = (command) => ({ kind: "Node", command, open: () => new Processes(command) });
const browser = (kind) => ({
  kind,
  command: BROWSERS[kind].command,
  open: () => Workers.open(kind),
});
const [bun] = COMMANDS.Bun;

/** The four that the docs show. */
const MAIN = [
  node(COMMANDS.Node[0]),
  browser("Chromium"),
  browser("Firefox"),
  { kind: "Bun", command: bun, open: () => new Processes(bun, false) },
];

/** Adds a name such as "Node 26" or "Bun 1.4", or null if the engine is not installed. */
function named(engine) {
  const { stdout } = spawnSync(engine.command, ["--version"], { encoding: "utf8" });
  const version = (engine.kind === "Bun" ? /\d+\.\d+/ : /\d+/).exec(stdout ?? "");
  return { ...engine, name: version && `${engine.kind} ${version[0]}` };
}

/**
 * The main engines that are installed, where the Node that is running this stands in for a missing one. Given a
 * pattern, it is those whose names match, and that Node is among the choices.
 */
export function findEngines(pattern) {
  const [main, own] = [MAIN.map(named), named(node(process.execPath))];
  if (pattern !== undefined) {
    const all = main.some(({ name }) => name === own.name) ? main : [...main, own];
    return all.filter(({ name }) => name !== null && new RegExp(pattern, "i").test(name));
  }
  for (const { kind } of main.filter(({ name }) => name === null))
    console.error(`The ${kind} that .ci/run installs is missing.`);
  return [main[0].name ? main[0] : own, ...main.slice(1).filter(({ name }) => name !== null)];
}
