// npm run bench -- [filter...] [--engine=Node] [--all] [--ms=20] [--json] [--docs]
//
// Runs each job whose part and name, as in "sweep mp_add 256", match every filter, a regular expression.
// docs/performance.md explains the parts and the options.

import { execFileSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { COMPARISON_JOBS } from "./comparisons.js";
import { isShown, writeDocs } from "./docs.js";
import { LENGTH_JOBS } from "./lengths.js";
import { OPERATION_JOBS, THEORY_JOBS } from "./operations.js";
import { PROGRAM_JOBS } from "./programs/index.js";
import { SWEEP_JOBS } from "./sweep/index.js";
import { sweepTables } from "./sweep/present.js";
import { contest } from "./support/contest.js";
import { findEngines } from "./support/installed.js";
import * as present from "./support/present.js";

const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    engine: { type: "string" },
    all: { type: "boolean" },
    ms: { type: "string" },
    json: { type: "boolean" },
    docs: { type: "boolean" },
  },
});

function fail(message) {
  console.error(message);
  process.exit(1);
}

const wanted = (part, name, engine) =>
  options.docs
    ? isShown(part, name, engine)
    : filters.every((filter) => new RegExp(filter).test(`${part} ${name}`));

/** `milliseconds` is an entry's time in each round. `fresh` starts each job anew, for its first run. */
const PARTS = {
  programs: {
    jobs: PROGRAM_JOBS,
    show: present.programTable,
    milliseconds: 120,
    fresh: true,
    everyEngine: true,
  },
  operations: {
    jobs: OPERATION_JOBS,
    show: present.operationTables,
    milliseconds: 30,
    everyEngine: true,
  },
  lengths: { jobs: LENGTH_JOBS, show: present.lengthTable, milliseconds: 12, everyEngine: true },
  theory: { jobs: THEORY_JOBS, show: present.operationTables, milliseconds: 30 },
  comparisons: { jobs: COMPARISON_JOBS, show: present.comparisonTable, milliseconds: 30 },
  sweep: { jobs: SWEEP_JOBS, show: sweepTables, milliseconds: 10 },
};

/** The libraries that are timed on engines other than Node. */
const EVERYWHERE = ["simd", "BigInt", "@noble/curves"];

/** As much of a job as the contestants can do, or null. Some engines' BigInt stops at 2^20 bits. */
async function fitted(contestants, job) {
  if (contestants.isNode) return job;
  const entries = Object.entries(job.entries).filter(([label]) => EVERYWHERE.includes(label));
  const request = { library: "BigInt", step: "holds", bits: 2 * (job.bits ?? 0) };
  const fits = entries.length > 1 && (await contestants.ask(request)).value;
  return fits ? { ...job, entries: Object.fromEntries(entries) } : null;
}

function showProgress(text) {
  if (process.stderr.isTTY) process.stderr.write(`${text}\x1b[K\r`);
}

async function runPart(part, jobs, engine) {
  const contestants = await engine.open();
  const milliseconds = Number(options.ms ?? PARTS[part].milliseconds);
  const results = [];
  try {
    for (const [index, whole] of jobs.entries()) {
      showProgress(`${engine.name}, ${part} ${index + 1}/${jobs.length}: ${whole.name}`);
      const job = await fitted(contestants, whole);
      if (job === null) continue;
      const figures = await contest(contestants, job, milliseconds);
      results.push({ ...job, entries: undefined, figures });
      if (PARTS[part].fresh) await contestants.restart();
    }
  } finally {
    showProgress("");
    await contestants.close();
  }
  return results;
}

function runMemory({ command }, part, kernels) {
  const script = fileURLToPath(new URL("memory.js", import.meta.url));
  const stdio = ["ignore", "pipe", process.stderr.isTTY ? "inherit" : "pipe"];
  return JSON.parse(execFileSync(command, ["--expose-gc", script, part, kernels], { stdio }));
}

const engines = findEngines(options.engine);
if (engines.length === 0) fail(`No engine that is installed matches ${options.engine}`);
if (options.docs && (filters.length !== 0 || options.engine || engines.length < 4))
  fail("--docs writes every figure, so it needs all four engines and takes no filter");
const node = engines.find(({ kind }) => kind === "Node");

const sections = [];
async function report(part, engine, results, table) {
  sections.push({ part, engine: engine.name, results });
  const heading = `### ${part[0].toUpperCase()}${part.slice(1)}, ${engine.name}`;
  if (!options.json) console.log(await format(`${heading}\n\n${table}`, { parser: "markdown" }));
}

for (const [part, { jobs, show, everyEngine }] of Object.entries(PARTS)) {
  for (const engine of engines.filter((each) => everyEngine || each === node)) {
    const chosen = jobs.filter(({ name }) => wanted(part, name, engine));
    const results = chosen.length === 0 ? [] : await runPart(part, chosen, engine);
    if (results.length === 0) continue;
    await report(part, engine, results, show(results, options.all || results.length <= 40));
  }
}
for (const [part, kinds] of Object.entries({ memory: ["simd", "portable"], scaling: ["simd"] })) {
  if (!node || !wanted(part, "", node)) continue;
  const results = Object.fromEntries(kinds.map((each) => [each, runMemory(node, part, each)]));
  await report(part, node, results, present.memoryTable(results));
}
if (sections.length === 0) fail("No job matches every filter");

const machine = `${availableParallelism()} of ${cpus().length} cores of ${cpus()[0].model.trim()}`;
if (options.json) console.log(JSON.stringify({ machine, parts: sections }, null, 2));
if (options.docs) await writeDocs(sections, machine);
