import { watchBlocks } from "../arena/blocks.ts";
import { type ArenaOptions, replaceHeap } from "../mp/arena.ts";
import { watchRecords } from "../records/records.ts";
import { createSanitizer } from "./sanitizer.ts";

function switchSanitizer(on: boolean): void {
  const watcher = on ? createSanitizer() : null;
  watchBlocks(watcher);
  watchRecords(watcher);
}

/**
 * Replaces the heap, wiping the old one. Without this call, the first use makes a heap with the defaults.
 * @throws `LEAK` if anything is live; `ARGUMENT` for a bad option, or `"simd"` where it cannot start.
 */
export function mparena_init(options: ArenaOptions = {}): void {
  replaceHeap(options, switchSanitizer);
}
