// The one buffer and its views. Growth replaces the views, so none may be kept across an allocation.

/** The part of WebAssembly.Memory that the heap uses. */
export interface GrowableMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

export const PAGE_BYTES = 65536;

export let heapBuffer: ArrayBuffer;
export let ints: Int32Array;
export let doubles: Float64Array;
export let bytes: Uint8Array;

/** The heap's size, the size that it started at, and the size that it may grow to. All are even. */
export let heapWords = 0;
export let firstHeapWords = 0;
export let maxHeapWords = 0;

/** Null when the heap is a plain buffer. */
let memory: GrowableMemory | null = null;

/** The view that the program is given, once it has asked. */
let unsignedWords: Uint32Array | null = null;

export function heapAsWords(): Uint32Array {
  return (unsignedWords ??= new Uint32Array(heapBuffer, 0, heapWords));
}

function view(buffer: ArrayBuffer, words: number): void {
  unsignedWords = null;
  heapBuffer = buffer;
  heapWords = words;
  ints = new Int32Array(buffer, 0, words);
  doubles = new Float64Array(buffer, 0, words / 2);
  bytes = new Uint8Array(buffer, 0, words * 4);
}

/** Whether typed arrays put a word's low byte first, as WebAssembly does on every machine. */
export function isLittleEndian(): boolean {
  return new Uint8Array(new Int32Array([1]).buffer)[0] === 1;
}

/** Whether the heap is at its limit, or not far from it. */
export function isCramped(): boolean {
  return 4 * heapWords > maxHeapWords;
}

/** False before the first call, and once the program has transferred the buffer or shrunk it. */
export function hasHeap(): boolean {
  // Not by the length: once Node 20 has seen a resizable buffer here, it may keep a transferred one's.
  return ints !== undefined && ints[0] !== undefined;
}

/** Wipes the old heap, if any, and takes the first `words` words of `buffer` as the new one. */
export function adoptBuffer(
  buffer: ArrayBuffer,
  owner: GrowableMemory | null,
  words: number,
  maxWords: number,
): void {
  if (hasHeap()) zeroWords(0, heapWords);
  memory = owner;
  firstHeapWords = words;
  maxHeapWords = maxWords;
  view(buffer, words);
}

/** Goes on in the first `words` words of a zeroed buffer. Returns the old heap, for the caller to copy and wipe. */
export function exchangeBuffer(
  buffer: ArrayBuffer,
  owner: GrowableMemory | null,
  words: number,
): Int32Array {
  const old = ints;
  memory = owner;
  view(buffer, words);
  return old;
}

/** Extends the heap with zeros. Returns false, changing nothing, if the engine refuses. */
export function extendBuffer(words: number): boolean {
  let buffer: ArrayBuffer;
  try {
    if (memory === null) {
      buffer = new ArrayBuffer(words * 4);
      new Int32Array(buffer).set(ints);
      zeroWords(0, heapWords);
    } else {
      const pages = Math.ceil((words * 4 - memory.buffer.byteLength) / PAGE_BYTES);
      if (pages > 0) memory.grow(pages);
      buffer = memory.buffer;
    }
  } catch {
    return false;
  }
  view(buffer, words);
  return true;
}

/** Below this many words a loop beats a call to a built-in. Duktape has only the loops. */
const BULK_WORDS = 48;

export function fillWords(v: number, n: number, word: number): void {
  const heap = ints;
  if (n >= BULK_WORDS && typeof heap.fill === "function") heap.fill(word, v, v + n);
  else for (let i = 0; i < n; i++) heap[v + i] = word;
}

export function zeroWords(v: number, n: number): void {
  fillWords(v, n, 0);
}

/** The ranges may overlap. */
export function copyWords(d: number, a: number, n: number): void {
  const heap = ints;
  if (n >= BULK_WORDS && typeof heap.copyWithin === "function") heap.copyWithin(d, a, a + n);
  else if (d <= a) for (let i = 0; i < n; i++) heap[d + i] = heap[a + i];
  else for (let i = n - 1; i >= 0; i--) heap[d + i] = heap[a + i];
}

/** Zeroes burnt words. The kernels do it faster than this layer can, so they lend their own. */
export let wipe: (v: number, n: number) => void;

export function wipeWith(zero: typeof wipe): void {
  wipe = zero;
}
