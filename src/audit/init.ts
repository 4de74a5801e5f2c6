import { type ArenaOptions, replaceHeap } from "../mp/arena.ts";
import { createSanitizer } from "./sanitizer.ts";

/**
 * Replaces the heap, wiping the old one. Without this call, the first use makes a heap with the defaults.
 * @throws `LEAK` if anything is live; `ARGUMENT` for a bad option, or `"simd"` where it cannot start.
 */
export function mparena_init(options: ArenaOptions = {}): void {
  replaceHeap(options, createSanitizer);
}
