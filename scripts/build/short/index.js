// The source of assembly/short/generated.ts: a kernel for each short length, and functions that choose one.

import * as digits from "./digits.js";
import { define, list } from "./exact.js";
import * as fused from "./fused.js";

const PRODUCT = "d: usize, a: usize, an: i32, b: usize, bn: i32";

/** Kernels for these numbers of pairs or triples of words, each with the most words that it serves. */
const sizes = (kernel, words, counts) => counts.map((n) => [words * n, () => kernel(n)]);
const upTo = (last) => list(last, (i) => i + 1);

/** The kernels, and a function that calls the first to serve `length`. */
function family(name, parameters, result, length, kernels) {
  const longest = kernels.at(-1)?.[0] ?? 0;
  const cases = list(longest, (i) => {
    const [words] = kernels.find(([most]) => most > i);
    const call = `${name}${words}(${parameters.replace(/: \w+/g, "")})`;
    return `case ${i + 1}: ${words === i + 1 ? `return ${call};` : ""}`;
  });
  const signature = (words) => `${name}${words}(${parameters}): ${result}`;
  return `${kernels.map(([words, body]) => define(signature(words), body)).join("")}
    export const LONGEST_${name.toUpperCase()} = ${longest};
    @inline export function ${signature("")} { switch (${length}) { ${cases.join("\n")} } return unreachable(); }`;
}

/** The bundle pays for every kernel. kernels/constants.ts tells the callers which have products, and which limbs. */
export function shortKernels(fusing) {
  const ifFused = (...span) => (fusing ? sizes(...span) : []);
  const onDigits = sizes(digits.montgomery, 2, upTo(fusing ? 2 : 7));
  const montgomery = [...onDigits, ...ifFused(fused.montgomery, 3, [2, 3, 4, 5, 6, 8])];
  return `import { FROM_WORDS, TO_WORDS } from "../../../constants";
    ${family("product", PRODUCT, "void", "bn", ifFused(fused.product, 3, upTo(11)))}
    ${family("square", "d: usize, a: usize, an: i32", "void", "an", ifFused(fused.square, 3, [2, 3, 4, 5, 6]))}
    ${family("montgomery", `${PRODUCT}, table: usize, n: i32, forms: i32`, "i32", "n", montgomery)}
    ${fusing ? fused.declarations().join("\n") : ""}`;
}
