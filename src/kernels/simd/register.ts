// Importing this file offers the SIMD kernels. Nothing is compiled until a heap asks for them.

import base64 from "simd-kernels:base64";
import { provideSimd } from "../active.ts";
import type { Kernels } from "../interface.ts";
import { portableKernels } from "../portable/index.ts";

function decode(text: string): Uint8Array<ArrayBuffer> {
  const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const values = new Uint8Array(128);
  for (let i = 0; i < alphabet.length; i++) values[alphabet.charCodeAt(i)] = i;
  const binary = new Uint8Array((text.length * 3) >> 2);
  for (let i = 0, at = 0; i < text.length; i += 4, at += 3) {
    const group =
      (values[text.charCodeAt(i)] << 18) |
      (values[text.charCodeAt(i + 1)] << 12) |
      (values[text.charCodeAt(i + 2)] << 6) |
      values[text.charCodeAt(i + 3)];
    binary[at] = group >> 16;
    binary[at + 1] = group >> 8;
    binary[at + 2] = group;
  }
  return binary;
}

let compiled: WebAssembly.Module | undefined;

provideSimd((pages, precompiled) => {
  const module = precompiled ?? (compiled ??= new WebAssembly.Module(decode(base64)));
  // No maximum is declared: iOS can refuse a large one, and the arena enforces its own.
  const memory = new WebAssembly.Memory({ initial: pages });
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  if (typeof exports.mulColumns !== "function") throw new Error("it is not this library's module");
  // Filling in a copy of a literal, unlike copying the exports, gives an object that engines read fast.
  const kernels: Record<string, unknown> = { ...portableKernels };
  for (const name of Object.keys(kernels)) kernels[name] = exports[name];
  const { smallCount, smallPack, smallUnpack, smallMul, smallSqr } = exports;
  kernels.small = { smallCount, smallPack, smallUnpack, smallMul, smallSqr };
  kernels.name = "simd";
  return { kernels: kernels as unknown as Kernels, memory };
});
