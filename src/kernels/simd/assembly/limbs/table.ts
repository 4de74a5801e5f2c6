// Modular multiplication by a table of residues. rings/table.ts explains the method.

import { carry } from "./carry";
import { addRows, mulColumns, sqrColumns } from "./columns";
import { address } from "../memory";

export function tableMul(
  a: i32,
  b: i32,
  n: i32,
  width: i32,
  table: i32,
  work: i32,
  times: i32,
): void {
  // Limb n is both the first of the high limbs and the top column of the result, so it is taken
  // away once it has served. Whole pairs are stored, since a load that straddles two stores is
  // slow.
  const topPair = address(work + 2 * (n & ~1));
  const topLanes = n & 1 ? i64x2(0, -1) : i64x2(-1, 0);
  do {
    if (a == b) sqrColumns(work, a, n + 1, width);
    else mulColumns(work, b, n + 1, a, n + 1, 0, 2 * n + 2, 0, width);
    carry(work, work, 2 * n + 2, width);
    const firstHigh = v128.and(v128.load(topPair), topLanes);
    addRows(work, n, work + 2 * n, (n + 3) & ~1, table, width);
    v128.store(topPair, f64x2.sub(v128.load(topPair), firstHigh));
    carry(a, work, n + 1, width);
  } while (--times > 0);
}
