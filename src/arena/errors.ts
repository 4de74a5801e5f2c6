// Failing, in the name of the public function that was called.

import { MpError, type MpErrorCode } from "./mp-error.ts";

let operation = "";

/** While set, errors bear this name and not that of the public functions it is built from. */
export let outerOperation = "";

let unwind: (() => void) | null = null;

export function nameOperation(name: string): void {
  operation = name;
}

export function nameOuterOperation(name: string): void {
  outerOperation = name;
}

/** The public function that the user called. */
export function currentOperation(): string {
  return outerOperation || operation;
}

/** Sets what `fail` runs before it throws, so that hot paths need no try block. */
export function onFailure(handler: () => void): void {
  unwind = handler;
}

export function fail(code: MpErrorCode, cause: string): never {
  if (unwind !== null) unwind();
  throw new MpError(code, `${currentOperation()}: ${cause}`);
}

/** Describes a wrong argument. Only numbers are shown: a string or a bigint could be a secret. */
export function describe(value: unknown): string {
  if (typeof value === "number" || value === null || value === undefined) return String(value);
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

export function badArgument(name: string, expected: string, value: unknown): never {
  return fail("ARGUMENT", `${name} must be ${expected}, but is ${describe(value)}`);
}

export const MAX_SAFE_INTEGER = 0x1fffffffffffff;

export function isSafeInteger(value: number): boolean {
  return (
    typeof value === "number" && Math.floor(value) === value && Math.abs(value) <= MAX_SAFE_INTEGER
  );
}

export function checkInteger(value: number, name: string, least: number, most: number): void {
  if (
    typeof value !== "number" ||
    !(value >= least && value <= most) ||
    Math.floor(value) !== value
  ) {
    const range = most === MAX_SAFE_INTEGER ? `, ${least} or more` : ` from ${least} to ${most}`;
    badArgument(name, `an integer${range}`, value);
  }
}

/** Checks a size, a shift or a bit number. */
export function checkCount(value: number, name: string): void {
  checkInteger(value, name, 0, MAX_SAFE_INTEGER);
}

export function checkFunction(value: unknown, name: string): void {
  if (typeof value !== "function") badArgument(name, "a function", value);
}

/** For what writing to a caller's object threw. A frozen or read-only one gives a TypeError, which is explained. */
export function rethrowWrite(error: unknown, writer: string, name: string): never {
  if ((error as Error | null)?.name !== "TypeError") throw error;
  nameOperation(writer);
  return fail("ARGUMENT", `${name} could not be written (${String(error)})`);
}
