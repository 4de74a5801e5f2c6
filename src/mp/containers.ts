// Finding the handles and contexts inside arrays and plain objects.

import { type Context, isContext } from "../records/contexts.ts";
import { looksLikeHandle } from "../records/handles.ts";
import type { mp } from "../records/types.ts";

export function isContainer(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  // A plain object from any realm has at most one prototype above it.
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A function that returns true the first time that it is shown each object. */
function firstSightings(): (value: object) => boolean {
  /* eslint-disable no-restricted-globals -- only where the engine has it */
  if (typeof Set === "function") {
    const set = new Set<object>();
    return (value) => set.size !== set.add(value).size;
  }
  /* eslint-enable no-restricted-globals */
  const list: object[] = [];
  return (value) => list.indexOf(value) < 0 && list.push(value) > 0;
}

/** A member's value, unless it has a getter, which is not run. */
function storedIn(container: object, key: string): unknown {
  // MicroQuickJS has no descriptors, so there a getter does run, as a proxy's traps do anywhere.
  if (!Object.getOwnPropertyDescriptor) return (container as Record<string, unknown>)[key];
  return Object.getOwnPropertyDescriptor(container, key)?.value;
}

/**
 * The contexts in a value, however nested, and the numbers that look like handles: each number as often as
 * it is stored. Other kinds of object are not opened. A proxy's traps are user code, so nothing is looked up here.
 */
export function contentsOf(root: unknown): (mp | Context)[] {
  const found: (mp | Context)[] = [];
  const isNew = firstSightings();
  for (const pending = [root]; pending.length !== 0;) {
    const value = pending.pop();
    if (looksLikeHandle(value)) found.push(value as mp);
    else if (!isContainer(value) || !isNew(value)) continue;
    else if (storedIn(value, "state") !== undefined && isContext(value)) found.push(value);
    else Object.keys(value).forEach((key) => pending.push(storedIn(value, key)));
  }
  return found;
}
