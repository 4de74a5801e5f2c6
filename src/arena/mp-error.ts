/** What went wrong, for programs; the message says it for people. */
export type MpErrorCode =
  | "BAD_HANDLE"
  | "BAD_POINTER"
  | "CONSTANT"
  | "ARGUMENT"
  | "SYNTAX"
  | "DIVISION_BY_ZERO"
  | "NOT_INVERTIBLE"
  | "OVERFLOW"
  | "OUT_OF_MEMORY"
  | "LEAK"
  | "CORRUPT";

export interface MpError extends Error {
  readonly code: MpErrorCode;
}

/** Assigning would throw where the program has frozen `Error.prototype`, which has the same key. */
function define(error: Error, key: string, value: string): void {
  Object.defineProperty(error, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

/**
 * The one error that the library throws. Its message names the function, the argument and the cause,
 * and never shows a burnt value.
 */
export const MpError = function MpError(this: Error, code: MpErrorCode, message: string): Error {
  // This is no class, because the helpers that compile `extends Error` to ES5 fail on small engines. Only
  // the engine's own errors have a stack, so one of those takes the place of `this` where it can.
  let error = this as Error & { code?: MpErrorCode };
  if (!Object.setPrototypeOf) define(error, "message", message);
  else error = Object.setPrototypeOf(new Error(message), Object.getPrototypeOf(this));
  define(error, "name", "MpError");
  error.code = code;
  (Error as { captureStackTrace?(error: Error, top: unknown): void }).captureStackTrace?.(
    error,
    MpError,
  );
  return error;
} as unknown as { new (code: MpErrorCode, message: string): MpError; prototype: MpError };

MpError.prototype = Object.create(Error.prototype);
Object.defineProperty(MpError.prototype, "constructor", { value: MpError, writable: true });
