// Between strings and bytes of the heap. For long ASCII, the engine's encoder and decoder are several
// times faster than any loop, where it has them.

import { fail } from "../arena/errors.ts";
import { bytes, heapBuffer } from "../arena/heap.ts";
import { textShortcuts } from "./shortcuts.ts";

/** Below this many characters, a call to the encoder or the decoder costs more than it saves. */
const BULK_CHARACTERS = 64;

/** Four zeros as characters. */
export const ZEROS = 0x30303030;

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

/** Whether to use the encoder or decoder. They do not pay for short text, and refuse a resizable buffer. */
function suitsCodecs(length: number): boolean {
  return length >= BULK_CHARACTERS && (heapBuffer as { resizable?: boolean }).resizable !== true;
}

/** Whether storeAscii is available, and worth calling for this many characters. */
export function storesInBulk(length: number): boolean {
  return (
    suitsCodecs(length) &&
    (encoder !== undefined || typeof TextEncoder === "function") &&
    typeof (encoder ??= new TextEncoder()).encodeInto === "function"
  );
}

/** Writes a byte for each character, and returns whether they were all ASCII. */
export function storeAscii(start: number, text: string): boolean {
  const room = new Uint8Array(heapBuffer, start, text.length);
  return (encoder as TextEncoder).encodeInto(text, room).read === text.length;
}

function sixteenCharacters(b: Uint8Array, i: number): string {
  // prettier-ignore
  return String.fromCharCode(
    b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7],
    b[i + 8], b[i + 9], b[i + 10], b[i + 11], b[i + 12], b[i + 13], b[i + 14], b[i + 15],
  );
}

/**
 * The bytes in [at, end) as a string. It joins halves, so the stack stays shallow, and the time is not quadratic
 * on an engine that copies both strings at each join.
 */
function joinCharacters(at: number, end: number): string {
  const length = end - at;
  if (length > 16) {
    const middle = at + (((length + 16) >> 5) << 4);
    return joinCharacters(at, middle) + joinCharacters(middle, end);
  }
  if (textShortcuts && length === 16) return sixteenCharacters(bytes, at);
  let text = "";
  for (; at < end; at++) text += String.fromCharCode(bytes[at]);
  return text;
}

/** A character for each byte in [start, end). `ascii` promises that all are below 128. */
export function heapText(start: number, end: number, ascii: boolean): string {
  try {
    if (
      textShortcuts &&
      ascii &&
      suitsCodecs(end - start) &&
      (decoder !== undefined || typeof TextDecoder === "function")
    )
      return (decoder ??= new TextDecoder()).decode(new Uint8Array(heapBuffer, start, end - start));
    return joinCharacters(start, end);
  } catch (cause) {
    return fail(
      "OVERFLOW",
      `the engine did not make a string of ${end - start} characters (${String(cause)})`,
    );
  }
}
