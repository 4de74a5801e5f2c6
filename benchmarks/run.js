// npm run bench -- [filter] [--json] [--docs] [--seconds=0.05]
//
// Times each workload on every library, then runs benchmarks/memory.js. The filter is a regular expression
// on workloads' names, or "memory". --docs rewrites the table and chart of docs/performance.md.

import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { LIBRARIES } from "./support/libraries.js";
import { chart, table } from "./support/present.js";
import { WORKLOADS } from "./support/workloads.js";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    json: { type: "boolean" },
    docs: { type: "boolean" },
    seconds: { type: "string", default: "0.05" },
  },
});
const filter = new RegExp(positionals[0] ?? "");
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

const ROUNDS = 3;
/** An operation this slow is timed in one round only. */
const SLOW_NANOSECONDS = 50e6;

const children = {};
for (const name of Object.keys(LIBRARIES)) {
  children[name] = fork(path("support/measure.js"), [name], { serialization: "advanced" });
  children[name].on("exit", (code) => code && process.exit(code));
  await once(children[name], "message");
}

const workloads = WORKLOADS.filter(({ name }) => filter.test(name));
const speed = [];
for (const { name, operation, bits, cases } of workloads) {
  console.error(`[${speed.length + 1}/${workloads.length}] ${name}`);
  const request = { operation, bits, cases: cases(), seconds: Number(options.seconds) };
  const nanoseconds = {};
  // Libraries take turns, so that a slow spell on the machine does not fall on one alone.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [library, child] of Object.entries(children)) {
      if (nanoseconds[library] > SLOW_NANOSECONDS) continue;
      child.send(request);
      const time = (await once(child, "message"))[0].nanoseconds;
      nanoseconds[library] = time && Math.min(time, nanoseconds[library] ?? time);
    }
  }
  speed.push({ name, nanoseconds });
}
for (const child of Object.values(children)) child.disconnect();

const memoryOn = (kernels) =>
  JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", path("memory.js"), kernels], {
      stdio: ["ignore", "pipe", "inherit"],
    }),
  );
const memory = filter.test("memory")
  ? { simd: memoryOn("simd"), portable: memoryOn("portable") }
  : null;

const machine = `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model.trim()}`;
const text = await format(table({ machine, speed, memory }), { parser: "markdown" });
console.log(options.json ? JSON.stringify({ machine, speed, memory }, null, 2) : text);

if (options.docs) {
  const page = path("../docs/performance.md");
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(
      /(?<=<!-- results -->\n)[^]*(?=<!-- end -->)/,
      `\n${text}\n`,
    ),
  );
  writeFileSync(path("../docs/performance.svg"), chart(speed));
}
