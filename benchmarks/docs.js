// What `npm run bench -- --docs` measures, and how it writes that into the README, docs/performance.md and the chart.

import { readFileSync, writeFileSync } from "node:fs";
import { format } from "prettier";
import { JAVASCRIPT_PEERS } from "./operations.js";
import { chart } from "./support/chart.js";
import { bestOf, both, duration, markdown, memoryTable, ratio, size } from "./support/present.js";

/** The README's rows, by the names of their jobs. */
const HEADLINES = {
  "modexp 256": "`mp_modexp`, 256 bits",
  "modexp 2048": "`mp_modexp`, 2048 bits",
  "mulmod 384": "`mpmont_mul`, 384 bits",
  "add 256": "`mp_add`, 256 bits",
  "mul 2048": "`mp_mul`, 2048 bits",
  "mul 2^18": "`mp_mul`, 2^18 bits",
  "div 2048": "`mp_div`, 4096 by 2048 bits",
  "Paillier round trip, 1024-bit key": "Program: a Paillier round trip, 1024-bit key",
  "pi to 30,000 digits": "Program: pi to 30,000 digits",
  "P-256 over mpmont": "Program: P-256 scalar multiplication",
  "expressions in scopes, 256 bits": "Program: 256-bit expressions in scopes",
};

/** The rows of the table of other libraries. */
const BESIDE_LIBRARIES = [
  ...["modexp 256", "modexp 384", "modexp 2048", "secretModexp 2048", "mulmod 384"],
  ...["add 256", "mul 256", "mul 2048", "mul 2^20", "div 2048", "div 2^20", "modinv 2048"],
  ...["print 2048", "print 2^20", "parse 2048", "parse 2^20", "nextprime 1024"],
  ...["sqrt 2048", "gcd 2048", "gcd 2^20", "prime test 1024", "factorial 100000"],
];

/** Whether the docs show a job's figures on an engine. Memory has no jobs, and is shown whole. */
export function isShown(part, name, { kind }) {
  // One burnt program is enough to show what burning costs.
  if (part === "programs") return !name.endsWith("burnt") || name === "P-256 over mpmont, burnt";
  if (part === "lengths" || part === "memory") return true;
  if (part !== "operations" && part !== "theory") return false;
  return name in HEADLINES || (kind === "Node" && BESIDE_LIBRARIES.includes(name));
}

/** The texts that stand between the markers of these names. */
function passages(sections, machine) {
  const engines = [...new Set(sections.map(({ engine }) => engine))];
  const figuresOf = (engine, job) =>
    sections
      .filter((section) => section.engine === engine && section.part !== "memory")
      .flatMap(({ results }) => results)
      .find(({ name }) => name === job)?.figures ?? {};
  const onEachEngine = (job) =>
    engines.map((engine) => {
      const figures = figuresOf(engine, job);
      return ratio(bestOf(figures, "BigInt", "@noble/curves"), figures.simd?.time);
    });
  const resultsOf = (part) => sections.find((section) => section.part === part).results;

  const programs = resultsOf("programs").map(({ name, figures }) => [
    name,
    ...onEachEngine(name),
    both(figures, ({ first }) => duration(first)),
    both(figures, ({ garbage }) => size(garbage)),
  ]);
  const libraries = BESIDE_LIBRARIES.map((job) => {
    const figures = figuresOf(engines[0], job);
    return [
      job,
      duration(figures.simd.time),
      ...["gmp-wasm", "native GMP"].map((peer) => ratio(bestOf(figures, peer), figures.simd.time)),
      ratio(bestOf(figures, ...JAVASCRIPT_PEERS), figures.portable?.time),
    ];
  });
  return {
    headlines: markdown(
      ["Work", ...engines],
      Object.entries(HEADLINES).map(([job, title]) => [title, ...onEachEngine(job)]),
    ),
    machine: `Measured on ${machine}.`,
    programs: markdown(["Program", ...engines, "First run", "Garbage a run"], programs),
    libraries: markdown(
      ["Work (bits)", "Our time", "gmp-wasm", "Native GMP", "Portable, beside JavaScript"],
      libraries,
    ),
    memory: memoryTable(resultsOf("memory")),
  };
}

/** `sections` are { part, engine, results }, with Node's first. */
export async function writeDocs(sections, machine) {
  const file = (name) => new URL(`../${name}`, import.meta.url);
  const texts = passages(sections, machine);
  for (const page of ["README.md", "docs/performance.md"].map(file)) {
    const text = readFileSync(page, "utf8").replace(
      /<!-- measured: (\w+) -->[^]*?<!-- end -->/g,
      (_, name) => `<!-- measured: ${name} -->\n\n${texts[name]}\n\n<!-- end -->`,
    );
    writeFileSync(page, await format(text, { parser: "markdown", printWidth: 100 }));
  }
  const lengths = sections.filter(({ part }) => part === "lengths");
  writeFileSync(file("docs/performance.svg"), chart(lengths));
}
