// npm run test:engines -- [--require-all] [NAME...]: the conformance script on every engine that is
// installed, or on those named. .ci/run shows how to install them.

import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs, promisify } from "node:util";
import { AMPLE_SLOTS, COMMANDS, DEVICE_SLOTS, xs } from "./commands.js";
import { FORGERIES, WARM_POWERS, firmware, loadBytes, minifiedBn, runInHost } from "./device.js";
import { BUILDS, conformanceScript } from "./script.js";

const folder = mkdtempSync(join(tmpdir(), "catacomb-"));
const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
const run = async ([command, ...args]) =>
  (await promisify(execFile)(command, args, { env, timeout: 120000, maxBuffer: 1 << 24 })).stdout;

function runScript(command, build, report) {
  const file = join(folder, "conformance.js");
  writeFileSync(file, conformanceScript(build, report));
  return run([...command, file]);
}

/** The page's load is held back until a result is posted, since Chromium exits once it has loaded. */
async function runInChromium({ worker = false, policy }) {
  const check = conformanceScript(
    BUILDS.full,
    '((text) => fetch("/result", { method: "POST", body: text }))',
  );
  const files = {
    "/": ["text/html", `<script src="${worker ? "start" : "check"}.js"></script><img src="hold">`],
    "/start.js": ["text/javascript", 'new Worker("check.js");'],
    "/check.js": ["text/javascript", check],
  };
  let result = "";
  const server = createServer(async (request, response) => {
    if (request.url === "/hold" && result === "") await once(server, "result");
    if (request.url === "/result") {
      for await (const chunk of request) result += chunk;
      server.emit("result");
    }
    const [type, body] = files[request.url] ?? ["text/plain", ""];
    response
      .writeHead(200, {
        "content-type": type,
        ...(policy && { "content-security-policy": policy }),
      })
      .end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const flags =
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --dump-dom".split(
      " ",
    );
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  try {
    await run([
      "chromium",
      ...flags,
      `--user-data-dir=${mkdtempSync(join(folder, "profile-"))}`,
      `http://127.0.0.1:${server.address().port}/`,
    ]);
    return result;
  } finally {
    server.close().closeAllConnections();
  }
}

const PORTABLE = "conforms on portable";
const SIMD = "conforms on simd";

/** Both ES5 scripts on one engine. */
const es5Checks = (engine, command) => ({
  [`${engine}, ES5`]: [PORTABLE, () => runScript(command, BUILDS.es5, "print")],
  [`${engine}, small`]: [PORTABLE, () => runScript(command, BUILDS.small, "print")],
});

/** The firmware example, and freedom from garbage, on an engine that has a measuring host. */
const deviceChecks = (engine, command, roomyCommand = command) => ({
  [`${engine}, firmware`]: [
    "signed, no forgery",
    () => runInHost(command, ...Object.values(firmware()), FORGERIES).join(", "),
  ],
  [`${engine}, allocations in warm powers`]: [
    "0",
    () => runInHost(roomyCommand, BUILDS.small.text(), WARM_POWERS).join(),
  ],
});

/** The firmware check's library must take clearly less of an engine's memory than bn.js does. */
const memoryCheck = (engine, command) => ({
  [`${engine}, memory`]: [
    "at most 0.8 of bn.js",
    async () => {
      const ratio = loadBytes(command, firmware().library) / loadBytes(command, await minifiedBn());
      return `${ratio <= 0.8 ? "at most 0.8" : ratio.toFixed(3)} of bn.js`;
    },
  ],
});

/** By name: what the check should print, and how to run it. */
const CHECKS = {
  ...es5Checks("Duktape", COMMANDS.Duktape),
  ...es5Checks("XS", xs(AMPLE_SLOTS)),
  ...deviceChecks("Duktape", COMMANDS.Duktape),
  ...deviceChecks("XS", xs(DEVICE_SLOTS, "--precompiled"), xs(AMPLE_SLOTS, "--precompiled")),
  ...memoryCheck("Duktape", COMMANDS.Duktape),
  ...memoryCheck("XS", xs(AMPLE_SLOTS)),
  ...es5Checks("njs", COMMANDS.njs),
  ...es5Checks("Hermes", COMMANDS.Hermes),
  ...es5Checks("SpiderMonkey", COMMANDS.SpiderMonkey),
  ...es5Checks("JavaScriptCore", COMMANDS.JavaScriptCore),
  SpiderMonkey: [SIMD, () => runScript(COMMANDS.SpiderMonkey, BUILDS.full, "print")],
  JavaScriptCore: [SIMD, () => runScript(COMMANDS.JavaScriptCore, BUILDS.full, "print")],
  "node --jitless": [
    PORTABLE,
    () => runScript([process.execPath, "--jitless"], BUILDS.full, "console.log"),
  ],
  Bun: [SIMD, () => runScript(COMMANDS.Bun, BUILDS.full, "console.log")],
  Deno: [SIMD, () => runScript(COMMANDS.Deno, BUILDS.full, "console.log")],
  "Chromium, page": [SIMD, () => runInChromium({})],
  "Chromium, worker": [SIMD, () => runInChromium({ worker: true })],
  "Chromium, no wasm allowed": [PORTABLE, () => runInChromium({ policy: "script-src 'self'" })],
};

const { values, positionals: chosen } = parseArgs({
  options: { "require-all": { type: "boolean" } },
  allowPositionals: true,
});

for (const [name, [wanted, check]] of Object.entries(CHECKS)) {
  if (chosen.length !== 0 && !chosen.some((word) => name.includes(word))) continue;
  try {
    const output = (await check()).trim();
    if (output !== wanted) throw new Error(`expected "${wanted}", but it said "${output}"`);
    console.log(`${name}: ${output}`);
  } catch (error) {
    const missing = error.code === "ENOENT";
    console.log(`${name}: ${missing ? "not installed" : `FAILED ${error.message}`}`);
    if (!missing || values["require-all"]) process.exitCode = 1;
  }
}
rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
