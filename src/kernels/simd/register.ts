// Importing this file offers the SIMD kernels. Nothing is compiled until a heap asks for them.

import { provideSimd } from "../active.ts";
import type { Kernels } from "../interface/index.ts";
import { portableKernels } from "../portable/index.ts";
import { startModule } from "./modules.ts";

provideSimd((pages, precompiled, mayFuse) => {
  // No maximum is declared: iOS can refuse a large one, and the arena enforces its own.
  const memory = new WebAssembly.Memory({ initial: pages });
  const { exports, fused } = startModule(memory, precompiled, mayFuse);
  // Filling in a copy of a literal, unlike copying the exports, gives an object that engines read fast.
  const kernels: Record<string, unknown> = { ...portableKernels };
  for (const name of Object.keys(kernels)) kernels[name] = exports[name];
  const { smallCount, smallPack, smallUnpack, smallMul, smallRedc, mulWordColumns, tableMul } =
    exports;
  kernels.small = {
    smallCount,
    smallPack,
    smallUnpack,
    smallMul,
    smallRedc,
    mulWordColumns,
    tableMul,
  };
  const { nttScale, nttSubtractScale, nttPointwise, nttForward, nttInverse } = exports;
  kernels.transform = { nttScale, nttSubtractScale, nttPointwise, nttForward, nttInverse };
  kernels.fused = fused;
  kernels.name = "simd";
  return { kernels: kernels as unknown as Kernels, memory };
});
