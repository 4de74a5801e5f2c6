// Importing this file offers the SIMD kernels. Nothing is compiled until a heap asks for them.

import hex from "simd-kernels:hex";
// eslint-disable-next-line no-restricted-imports -- until the entry imports it
import "../../rings/simd.ts";
import { provideSimd } from "../active.ts";
import type { Kernels } from "../interface/index.ts";
import { portableKernels } from "../portable/index.ts";

interface NodeGlobals {
  Buffer?: { from?(text: string, encoding: "hex"): Uint8Array<ArrayBuffer> };
}

function nibble(code: number): number {
  return (code & 15) + (code >> 6) * 9;
}

/** The module is embedded in hex, which keeps its repeats aligned and so compresses better than base64. */
function decode(text: string): Uint8Array<ArrayBuffer> {
  // A loop this long wakes the optimizing compiler, which adds milliseconds to starting.
  const native = (globalThis as NodeGlobals).Buffer?.from?.(text, "hex");
  if (native !== undefined) return native;
  const binary = new Uint8Array(text.length / 2);
  for (let i = 0; i < binary.length; i++)
    binary[i] = (nibble(text.charCodeAt(2 * i)) << 4) | nibble(text.charCodeAt(2 * i + 1));
  return binary;
}

let compiled: WebAssembly.Module | undefined;

provideSimd((pages, precompiled) => {
  const module = precompiled ?? (compiled ??= new WebAssembly.Module(decode(hex)));
  // No maximum is declared: iOS can refuse a large one, and the arena enforces its own.
  const memory = new WebAssembly.Memory({ initial: pages });
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  if (typeof exports.mulColumns !== "function") throw new Error("it is not this library's module");
  // Filling in a copy of a literal, unlike copying the exports, gives an object that engines read fast.
  const kernels: Record<string, unknown> = { ...portableKernels };
  for (const name of Object.keys(kernels)) kernels[name] = exports[name];
  const { smallCount, smallPack, smallUnpack, smallMul, smallRedc, mulWordColumns, addRows } =
    exports;
  kernels.small = {
    smallCount,
    smallPack,
    smallUnpack,
    smallMul,
    smallRedc,
    mulWordColumns,
    addRows,
  };
  const { nttScale, nttSubtractScale, nttPointwise, nttForward, nttInverse } = exports;
  kernels.transform = { nttScale, nttSubtractScale, nttPointwise, nttForward, nttInverse };
  kernels.fused = false;
  kernels.name = "simd";
  return { kernels: kernels as unknown as Kernels, memory };
});
