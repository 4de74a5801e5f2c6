// The entry "catacomb-mp".

import "./kernels/simd/register.ts";

export * from "./portable.ts";
