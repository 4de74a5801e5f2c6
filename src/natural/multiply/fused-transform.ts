// The fused kernels have a transform of their own, which is faster but takes nearly twice the room.

import { hasRoom } from "../../arena/allocator.ts";
import { takeScratch } from "../../arena/scratch.ts";
import { kernels } from "../../kernels/active.ts";
import type { SmallKernels } from "../../kernels/interface/limbs.ts";
import { addWord } from "../vector.ts";

/** Enough to start the work at a multiple of four words, where it is fastest. */
const ALIGNMENT_WORDS = 2;

/**
 * The n words of a * b modulo 2^(32n) - 1 in scratch, or 0 if the kernels are unfused or room is
 * short.
 */
export function scratchFusedCyclic(
  n: number,
  a: number,
  an: number,
  b: number,
  bn: number,
): number {
  const words = 8 * n + 16 + ALIGNMENT_WORDS;
  // Asking for more leaves room for the scratch stack's own link.
  if (!kernels.fused || !hasRoom(words + 8)) return 0;
  const v = (takeScratch(words) + ALIGNMENT_WORDS) & ~3;
  (kernels.small as SmallKernels).fusedCyclic(v, n, a, an, b, bn);
  addWord(v, n, kernels.add(v, v, n, v + n, 2));
  return v;
}
