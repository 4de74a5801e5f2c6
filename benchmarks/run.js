// npm run bench -- [filter...] [--node=26] [--all] [--ms=20] [--json] [--docs]
//
// Runs each job whose part and name, as in "sweep mp_add 256", match every filter, a regular expression.
// docs/performance.md explains the parts and the options.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { COMPARISON_JOBS } from "./comparisons.js";
import { OPERATION_JOBS, THEORY_JOBS } from "./operations.js";
import { PROGRAM_JOBS } from "./programs/index.js";
import { SWEEP_JOBS } from "./sweep/index.js";
import { sweepTables } from "./sweep/present.js";
import { chart } from "./support/chart.js";
import { Contestants, contest } from "./support/contest.js";
import { comparisonTable, memoryTable, operationTables, programTable } from "./support/present.js";

const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    node: { type: "string" },
    all: { type: "boolean" },
    ms: { type: "string" },
    json: { type: "boolean" },
    docs: { type: "boolean" },
  },
});
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const wanted = (name) => filters.every((filter) => new RegExp(filter).test(name));

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** `milliseconds` is an entry's time in each round. `fresh` gives each job new processes, for its first run. */
const PARTS = {
  programs: {
    jobs: PROGRAM_JOBS,
    show: programTable,
    milliseconds: 100,
    fresh: true,
    everyEngine: true,
  },
  operations: { jobs: OPERATION_JOBS, show: operationTables, milliseconds: 18, everyEngine: true },
  theory: { jobs: THEORY_JOBS, show: operationTables, milliseconds: 18 },
  comparisons: { jobs: COMPARISON_JOBS, show: comparisonTable, milliseconds: 18 },
  sweep: { jobs: SWEEP_JOBS, show: sweepTables, milliseconds: filters.length > 1 ? 10 : 5 },
};

/** The main engine, which test/engines installs, and then the one that is running this. */
function findEngines() {
  const main = path("../test/engines/node_modules/node/bin/node");
  if (!existsSync(main)) console.error("For the main engine, run: npm ci --prefix test/engines");
  const engines = [main, process.execPath].filter(existsSync).map((execPath) => {
    const version = execFileSync(execPath, ["-p", "process.versions.node"], {
      encoding: "utf8",
    }).trim();
    return [version, { execPath, version }];
  });
  return [...new Map(engines).values()].filter(
    ({ version }) => !options.node || version.startsWith(`${options.node}.`),
  );
}

async function runPart(part, jobs, { execPath, version }) {
  const contestants = new Contestants(execPath);
  const milliseconds = Number(options.ms ?? PARTS[part].milliseconds);
  const results = [];
  for (const { entries, ...job } of jobs) {
    if (process.stderr.isTTY)
      process.stderr.write(
        `Node ${version}, ${part} ${results.length + 1}/${jobs.length}: ${job.name}\x1b[K\r`,
      );
    results.push({
      ...job,
      figures: await contest(contestants, { ...job, entries }, milliseconds),
    });
    if (PARTS[part].fresh) contestants.close();
  }
  if (process.stderr.isTTY) process.stderr.write("\x1b[K");
  contestants.close();
  return results;
}

function runMemory({ execPath }) {
  const on = (kernels) =>
    JSON.parse(
      execFileSync(execPath, ["--expose-gc", path("memory.js"), kernels], {
        stdio: ["ignore", "pipe", process.stderr.isTTY ? "inherit" : "pipe"],
      }),
    );
  return { simd: on("simd"), portable: on("portable") };
}

if (options.docs && filters.length !== 0) fail("--docs writes every figure, so it takes no filter");
const engines = findEngines();
if (engines.length === 0) fail(`Neither engine is Node ${options.node}`);

const sections = [];
async function report(part, { version }, results, table) {
  const heading = `### ${part[0].toUpperCase()}${part.slice(1)}, Node ${version}`;
  const text = await format(`${heading}\n\n${table}`, { parser: "markdown" });
  sections.push({ part, node: version, results, text });
  if (!options.json) console.log(text);
}

for (const [part, { jobs, show, everyEngine }] of Object.entries(PARTS)) {
  const chosen = jobs.filter(({ name }) => wanted(`${part} ${name}`));
  if (chosen.length === 0) continue;
  for (const engine of everyEngine ? engines : engines.slice(0, 1)) {
    const results = await runPart(part, chosen, engine);
    await report(part, engine, results, show(results, options.all || results.length <= 40));
  }
}
if (wanted("memory")) {
  const results = runMemory(engines[0]);
  await report("memory", engines[0], results, memoryTable(results));
}
if (sections.length === 0) fail("No job matches every filter");

const machine = `${availableParallelism()} of ${cpus().length} cores of ${cpus()[0].model.trim()}`;
if (options.json) {
  const parts = sections.map(({ part, node, results }) => ({ part, node, results }));
  console.log(JSON.stringify({ machine, parts }, null, 2));
}

if (options.docs) {
  const page = path("../docs/performance.md");
  const text = sections.map((section) => section.text).join("\n");
  const between = /(?<=<!-- results -->\n)[^]*(?=<!-- end -->)/;
  writeFileSync(
    page,
    readFileSync(page, "utf8").replace(between, () => `\nOn ${machine}.\n\n${text}\n`),
  );
  const onMain = sections.filter(({ node }) => node === engines[0].version);
  writeFileSync(path("../docs/performance.svg"), chart(onMain));
}
