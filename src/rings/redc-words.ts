// Montgomery products by three whole products.

import { kernels } from "../kernels/active.ts";
import { scratchProduct } from "../natural/multiply/multiply.ts";
import { scratchCopy } from "../natural/vector.ts";

/** As `redc`, for b below m. `inverse` is 1/m in n words. */
export function redcInWords(
  d: number,
  m: number,
  n: number,
  inverse: number,
  a: number,
  an: number,
  b: number,
  bn: number,
): void {
  const t = scratchCopy(2 * n, scratchProduct(a, an, b, bn), an + bn);
  const multiple = scratchProduct(scratchProduct(t, n, inverse, n), n, m, n);
  if (kernels.subtract(d, t + n, n, multiple + n, n) !== 0) kernels.add(d, d, n, m, n);
}
