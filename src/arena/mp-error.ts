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

/**
 * The one error that the library throws. Its message names the function, the argument and the cause,
 * and never shows a burnt value.
 */
export const MpError = function MpError(this: Error, code: MpErrorCode, message: string): Error {
  // This is no class, because the helpers that compile `extends Error` to ES5 fail on small engines. Only
  // the engine's own errors have a stack, so one of those takes the place of `this` where it can.
  let error = this as Error & { code?: MpErrorCode };
  if (!Object.setPrototypeOf) error.message = message;
  else error = Object.setPrototypeOf(new Error(message), Object.getPrototypeOf(this));
  error.name = "MpError";
  error.code = code;
  (Error as { captureStackTrace?(error: Error, top: unknown): void }).captureStackTrace?.(
    error,
    MpError,
  );
  return error;
} as unknown as { new (code: MpErrorCode, message: string): MpError; prototype: MpError };

MpError.prototype = Object.create(Error.prototype);
Object.defineProperty(MpError.prototype, "constructor", { value: MpError, writable: true });
