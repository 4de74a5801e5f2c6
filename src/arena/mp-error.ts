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

/**
 * The one error that the library throws. Its message names the function, the argument and the cause,
 * and never shows a burnt value.
 */
export class MpError extends Error {
  readonly code: MpErrorCode;

  constructor(code: MpErrorCode, message: string) {
    super(message);
    this.name = "MpError";
    this.code = code;
  }
}
