// Which calls the heap's used words are charged to.

import { heaviestGroups, totalBytes } from "./groups.ts";
import { type Call, originOf } from "./sites.ts";

/** Some used words, and the call that allocated them. */
export interface Holding {
  /** An integer is a record and a block. A tail is the part that a block later gave back. */
  readonly kind: "record" | "block" | "tail" | "scratch";
  readonly made: Call;
  words: number;
}

/**
 * Adds the scratch of the call in progress to the records and blocks in `held`. Scratch is not followed
 * piece by piece, since only that call can have any: it is whatever else is used.
 */
export function withScratch(held: Holding[], usedWords: number, call: Call): Holding[] {
  const words = usedWords - totalBytes(held) / 4;
  return words === 0 ? held : held.concat({ kind: "scratch", made: call, words });
}

const HOLDERS_NAMED = 3;

/** A clause for OUT_OF_MEMORY. */
export function describeLargestHolders(holdings: Holding[]): string {
  const describeHolder = ({ kind, made }: Holding): string =>
    `${kind === "scratch" ? "of scratch for" : "from"} ${made.operation} at ${originOf(made).site}`;
  const largest = heaviestGroups(holdings, describeHolder, totalBytes)
    .slice(0, HOLDERS_NAMED)
    .map((group) => `\n  ${totalBytes(group)} bytes ${describeHolder(group[0])}`);
  return largest.length === 0 ? "" : `; most is held by:${largest.join("")}`;
}
