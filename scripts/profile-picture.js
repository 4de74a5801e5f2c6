// Makes docs/profile.png: profiles a small program, and photographs its flame graph in speedscope.
// It needs chromium, and `npm ci --prefix test/engines`.

import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { promisify } from "node:util";
import * as mp from "catacomb-mp";

const { MP_NEW } = mp;

function powerOf(base, exponent) {
  return mp.mp_exp(MP_NEW, base, mp.mp_fromnumber(MP_NEW, exponent));
}

function buildTable() {
  const table = [];
  for (let i = 1; i <= 24; i++) table.push(powerOf(mp.MP_THREE, 4000 * i));
  return table;
}

function scaledRatio() {
  const scale = powerOf(mp.MP_TEN, 120000);
  const numerator = mp.mp_factorial(30000);
  const denominator = mp.mp_fibonacci(400000);
  return mp.mp_quot(MP_NEW, mp.mp_mul(MP_NEW, numerator, scale), denominator);
}

function main() {
  return [buildTable(), scaledRatio()];
}

mp.mparena_init({ audit: true });
const { heapProfile } = mp.mparena_profile(main);

const VIEWER = "test/engines/node_modules/speedscope/dist/release";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

const server = createServer((request, response) => {
  const { pathname } = new URL(request.url, "http://127.0.0.1");
  try {
    const isProfile = pathname === "/peak.heapprofile";
    const body = isProfile ? JSON.stringify(heapProfile) : readFileSync(join(VIEWER, pathname));
    response.writeHead(200, { "content-type": TYPES[extname(pathname)] ?? "text/plain" }).end(body);
  } catch {
    response.writeHead(404).end();
  }
});
await once(server.listen(0, "127.0.0.1"), "listening");

const folder = mkdtempSync(join(tmpdir(), "catacomb-"));
try {
  await promisify(execFile)("chromium", [
    "--headless",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--enable-unsafe-swiftshader",
    "--window-size=1000,280",
    "--virtual-time-budget=5000",
    "--screenshot=docs/profile.png",
    `--user-data-dir=${folder}`,
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    `http://127.0.0.1:${server.address().port}/index.html#profileURL=peak.heapprofile&view=left-heavy`,
  ]);
} finally {
  server.close().closeAllConnections();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
