// A child of benchmarks/run.js: times one library on request. Each has a process of its own, so that no
// call site is shared between two.

import Benchmark from "benchmark";
import { LIBRARIES } from "./libraries.js";

const library = await LIBRARIES[process.argv[2]]();

function measure({ operation, bits, cases, seconds }) {
  const expression = library.operations[operation];
  if (expression === undefined || bits > (library.maxBits ?? Infinity)) return null;
  const inputs = cases.map(([values]) => {
    const converted = Object.entries(values).map(([name, value]) => [
      name,
      typeof value === "string" ? value : library.from(value),
    ]);
    const plain = { ...Object.fromEntries(converted), d: library.from(0n) };
    return library.prepare?.(operation, plain) ?? plain;
  });
  const results = [];
  const passes = bits <= 2048 && /add|mul/.test(operation) ? 50 : 1;
  const count = passes * inputs.length;
  // Functions are bound once, as an import would bind them. The size is in the source because V8 shares
  // type feedback between equal sources, and 64-bit operands would slow BigInt at the other sizes.
  const imported = new Set(expression.match(/(?<=lib\.)\w+/g));
  const run = new Function(
    "lib",
    "inputs",
    "results",
    `// ${bits} bits
    const { ${[...imported].join(", ")} } = lib;
    return () => {
      for (let i = 0; i < ${count}; i++) {
        const { a, b, m, d, context } = inputs[i % ${inputs.length}];
        results[i % ${inputs.length}] = ${expression.replaceAll("lib.", "")};
      }
    }`,
  )(library.lib, inputs, results);

  const start = performance.now();
  run();
  const firstMilliseconds = performance.now() - start;
  cases.forEach(([, answer], i) => {
    const came = typeof answer === "string" ? results[i] : library.to(results[i]);
    if (came !== answer)
      throw new Error(`${process.argv[2]} is wrong on ${operation} at ${bits} bits`);
  });
  // The slowest peers take seconds for one pass, which is sample enough.
  if (firstMilliseconds > 1500) return (firstMilliseconds * 1e6) / count;
  const bench = new Benchmark(() => run(), {
    minSamples: 3,
    minTime: 0.02,
    maxTime: seconds,
  }).run();
  if (bench.error) throw bench.error;
  return (Math.min(...bench.stats.sample) * 1e9) / count;
}

process.on("message", (request) => process.send({ nanoseconds: measure(request) }));
process.send({});
