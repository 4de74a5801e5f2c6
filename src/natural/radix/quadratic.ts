// Conversion between words and chunks, a chunk at a time.

import { ints } from "../../arena/heap.ts";
import { popScratch, scratchMark } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import { joinChunks } from "../../kernels/portable/text.ts";
import { scratchCopy, trim } from "../vector.ts";

/** `toChunks` in quadratic time, which destroys a. */
export function peelChunks(
  chunks: number,
  count: number,
  a: number,
  an: number,
  base: number,
): void {
  for (let i = 0; i < count; i++, an = trim(a, an)) {
    const chunk = kernels.divWord(a, a, an, base);
    ints[chunks + i] = chunk;
  }
}

/** `fromChunks` in quadratic time. */
export function gatherChunks(v: number, count: number, base: number): void {
  const mark = scratchMark;
  const sum = scratchCopy(count, 0, 0);
  if (kernels.extras) kernels.extras.joinChunks(sum, v, count, base);
  else joinChunks(sum, v, count, base);
  kernels.copy(v, sum, count);
  popScratch(mark);
}
