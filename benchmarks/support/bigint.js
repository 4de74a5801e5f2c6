// What native BigInt lacks, written as well as a user would write it.

export { windowedModexp } from "../../examples/bigint/modexp.js";

/** 1/a mod m for coprime a and m, by Euclid's algorithm. */
export function euclidInverse(a, m) {
  let [x, y, s, t] = [m, ((a % m) + m) % m, 0n, 1n];
  while (y !== 0n) {
    const q = x / y;
    [x, y, s, t] = [y, x - q * y, t, s - q * t];
  }
  return ((s % m) + m) % m;
}
