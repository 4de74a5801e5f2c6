import { checkPrimeSync } from "node:crypto";
import { euclidInverse, windowedModexp } from "./bigint.js";
import { operand } from "./values.js";

function nextPrime(n) {
  while (!checkPrimeSync(n)) n += 2n;
  return n;
}

/** From three odd numbers of the size: the inputs, and the right answer. */
const CASES = {
  add: (a, b) => [{ a, b }, a + b],
  mul: (a, b) => [{ a, b }, a * b],
  div: (a, b, m) => [{ a: a * m, b }, (a * m) / b],
  mulmod: (a, b, m) => [{ a: a % m, b: b % m, m }, (a * b) % m],
  modexp: (a, b, m) => [{ a: a % m, b, m }, windowedModexp(a, b, m)],
  secretModexp: (a, b, m) => CASES.modexp(a, b, m),
  modinv(a, b, m) {
    while ((a * euclidInverse(a, m)) % m !== 1n) a++;
    return [{ a: a % m, m }, euclidInverse(a, m)];
  },
  print: (a) => [{ a }, a.toString()],
  parse: (a) => [{ a: a.toString() }, a],
  nextprime: (a) => [{ a }, nextPrime(a)],
};

const SIZES = {
  modexp: [256, 384, 512, 1024, 2048, 4096],
  secretModexp: [2048],
  mulmod: [256, 2048],
  mul: [64, 256, 1024, 2048, 4096, 2 ** 14, 2 ** 16, 2 ** 20, 2 ** 23],
  add: [64, 256, 2048],
  div: [2048, 2 ** 20],
  modinv: [2048],
  print: [2048, 2 ** 20],
  parse: [2048, 2 ** 20],
  nextprime: [1024],
};

export const WORKLOADS = Object.entries(SIZES).flatMap(([operation, sizes]) =>
  sizes.map((bits) => ({
    name: `${operation} ${bits > 4096 ? `2^${Math.log2(bits)}` : bits}`,
    operation,
    bits,
    // Operands rotate, so that no engine can hoist the work out of the loop.
    cases: () =>
      Array.from({ length: bits > 2 ** 16 ? 2 : 4 }, (_, i) =>
        CASES[operation](...[0, 1, 2].map((j) => operand(bits, 3 * i + j))),
      ),
  })),
);
