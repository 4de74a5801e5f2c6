// What only the SIMD kernels have: two rings, a Montgomery method, the fused transform, and
// thresholds.

import { hasRoom } from "../arena/allocator.ts";
import { kernels } from "../kernels/active.ts";
import { scratchFusedCyclic } from "../natural/mul-fused.ts";
import { provideFasterCyclic } from "../natural/mul-ntt.ts";
import { provideSimdThresholds, thresholds } from "../natural/thresholds.ts";
import type { RedcPlan } from "./redc-plan.ts";
import type { Ring } from "./ring.ts";
import { type SimdMethods, provideSimdMethods } from "./simd-methods.ts";
import { planSmallRedc, smallDigits, smallRing } from "./small.ts";
import { tableRing, tableWords } from "./table.ts";

const methods: SimdMethods = {
  ringFor(m, n, exponentWords): Ring | null {
    const small = smallDigits(m, n) !== 0;
    if (small && n < thresholds.tableModular) return smallRing;
    // Where room is short, wide windows are worth more than the table is.
    const tabled =
      kernels.small !== null &&
      n < thresholds.barrettModular &&
      exponentWords >= thresholds.tableExponent &&
      hasRoom(3 * tableWords(m, n));
    if (tabled) return tableRing;
    return small ? smallRing : null;
  },

  planRedc(m, n): RedcPlan | null {
    const digits = smallDigits(m, n);
    return digits === 0 ? null : planSmallRedc(n, digits);
  },
};

export function plugInSimdRings(): void {
  provideSimdThresholds();
  provideFasterCyclic(scratchFusedCyclic);
  provideSimdMethods(methods);
}
