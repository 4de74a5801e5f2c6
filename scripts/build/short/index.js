// The source of assembly/short/generated.ts: a kernel for each short length, and functions that choose one.

import * as digits from "./digits.js";
import { list } from "./exact.js";
import * as fused from "./fused.js";

const PRODUCT = "d: usize, a: usize, an: i32, b: usize, bn: i32";
const MONTGOMERY = `${PRODUCT}, table: usize, n: i32, forms: i32`;

/**
 * Kernels 1 to `count`, of which the ith serves up to i * step words, and one function that takes any `length`
 * that they serve.
 */
function family(name, parameters, result, length, step, count, kernel) {
  const names = parameters.replace(/: \w+/g, "");
  const cases = list(count, (i) => {
    const labels = list(step, (j) => `case ${step * i + j + 1}:`).join(" ");
    const call = `${name}${i + 1}(${names})`;
    return `${labels} ${result === "void" ? `${call}; return` : `return ${call}`};`;
  });
  return `${list(count, (i) => kernel(i + 1, parameters)).join("")}
    export const LONGEST_${name.toUpperCase()} = ${step * count};
    @inline export function ${name}(${parameters}): ${result} {
      switch (${length}) { ${cases.join("\n")} }
      ${result === "void" ? "" : "return 0;"}
    }`;
}

/** The code of a Montgomery product or a square grows as the square of its length, and start-up pays for it. */
export function shortKernels(fusing) {
  const montgomery = fusing ? [3, 6, fused.montgomery] : [2, 7, digits.montgomery];
  return [
    'import { FROM_WORDS, TO_WORDS } from "../../../constants";',
    family("montgomery", MONTGOMERY, "i32", "n", ...montgomery),
    family("product", PRODUCT, "void", "bn", 3, fusing ? 11 : 0, fused.product),
    family("square", "d: usize, a: usize, an: i32", "void", "an", 3, fusing ? 8 : 0, fused.square),
  ].join("\n");
}
