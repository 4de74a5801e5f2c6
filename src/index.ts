// The entry "catacomb-mp".

import "./kernels/simd/register.ts";
import "./rings/simd.ts";

export * from "./portable.ts";
