// Between strings and bytes of the heap. For long ASCII, the engine's encoder and decoder are several
// times faster than any loop, where it has them.

import { fail } from "../arena/errors.ts";
import { bytes } from "../arena/heap.ts";

/** Below this many characters, a call to the encoder or the decoder costs more than it saves. */
const BULK_CHARACTERS = 64;

/** Engines limit how many arguments a call may have. */
const CHARACTERS_PER_CALL = 4096;

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

/** Whether storeAscii is available, and worth calling for this many characters. */
export function storesInBulk(length: number): boolean {
  return (
    length >= BULK_CHARACTERS &&
    typeof TextEncoder === "function" &&
    typeof (encoder ??= new TextEncoder()).encodeInto === "function"
  );
}

/** Writes a byte for each character, and returns whether they were all ASCII. */
export function storeAscii(start: number, text: string): boolean {
  const room = bytes.subarray(start, start + text.length);
  return (encoder as TextEncoder).encodeInto(text, room).read === text.length;
}

/** A character for each byte in [start, end). `ascii` promises that all are below 128. */
export function heapText(start: number, end: number, ascii: boolean): string {
  let text = "";
  try {
    if (ascii && end - start >= BULK_CHARACTERS && typeof TextDecoder === "function")
      return (decoder ??= new TextDecoder()).decode(bytes.subarray(start, end));
    for (; start < end; start += CHARACTERS_PER_CALL) {
      const codes = bytes.subarray(start, Math.min(end, start + CHARACTERS_PER_CALL));
      text += String.fromCharCode.apply(null, codes as unknown as number[]);
    }
  } catch {
    fail("OVERFLOW", "the text is too long for this engine's strings");
  }
  return text;
}
