// npm run test:engines -- [--require-all]: the conformance script on every engine that is installed.
// `npm ci --prefix test/engines` brings Hermes, Bun and Deno; Duktape and Chromium come from the system.

import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { COMMANDS } from "./commands.js";
import { conformanceScript, es5Build, fullBuild } from "./script.js";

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
    fullBuild(),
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

const ENGINES = {
  Duktape: ["portable", () => runScript(COMMANDS.Duktape, es5Build(), "print")],
  Hermes: ["portable", () => runScript(COMMANDS.Hermes, es5Build(), "print")],
  "node --jitless": [
    "portable",
    () => runScript([process.execPath, "--jitless"], fullBuild(), "console.log"),
  ],
  Bun: ["simd", () => runScript(COMMANDS.Bun, fullBuild(), "console.log")],
  Deno: ["simd", () => runScript(COMMANDS.Deno, fullBuild(), "console.log")],
  "Chromium, page": ["simd", () => runInChromium({})],
  "Chromium, worker": ["simd", () => runInChromium({ worker: true })],
  "Chromium, no wasm allowed": ["portable", () => runInChromium({ policy: "script-src 'self'" })],
};

for (const [name, [kernels, check]] of Object.entries(ENGINES)) {
  try {
    const output = (await check()).trim();
    if (output !== `conforms on ${kernels}`)
      throw new Error(`expected the ${kernels} kernels, but it said "${output}"`);
    console.log(`${name}: ${output}`);
  } catch (error) {
    const missing = error.code === "ENOENT";
    console.log(`${name}: ${missing ? "not installed" : `FAILED ${error.message}`}`);
    if (!missing || process.argv.includes("--require-all")) process.exitCode = 1;
  }
}
rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
