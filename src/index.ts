// The entry "catacomb-mp".

import "./kernels/simd/register.ts";
import { plugInSimdRings } from "./rings/simd.ts";

plugInSimdRings();

export * from "./portable.ts";
