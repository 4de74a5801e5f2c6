import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark } from "../../arena/scratch.ts";
import { SYMBOL_NEGATIVE } from "../../kernels/symbol.ts";
import { halfGcd } from "./half.ts";
import { RUN_SYMBOL, foundCoprime, runEuclid } from "./lehmer.ts";

/** The Jacobi symbol (a|m), for trimmed a and m with m odd. It costs what their gcd does. */
export function jacobi(a: number, an: number, m: number, mn: number): number {
  const mark = scratchMark;
  // kernels/symbol.ts describes the state.
  const state = (an === 0 ? 0 : (ints[a] & 3) << 2) | (ints[m] & 3);
  const run = runEuclid(a, an, m, mn, 0, state, halfGcd);
  const symbol = !foundCoprime(run) ? 0 : ints[run + RUN_SYMBOL] & SYMBOL_NEGATIVE ? -1 : 1;
  popScratch(mark);
  return symbol;
}
