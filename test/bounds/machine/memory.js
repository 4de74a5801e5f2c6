// A heap of ranges. Offsets count words, as the kernels' pointers do.

import { another, unknown } from "./doubles.js";
import { anyWord, lowWord } from "./operators.js";

/** An array with long gaps. */
class Pages {
  #pages = [];

  get(at) {
    return this.#pages[at >> 10]?.[at & 1023];
  }

  set(at, value) {
    (this.#pages[at >> 10] ??= Array(1024))[at & 1023] = value;
  }
}

/** Each read gives a value of its own, so many cells may be set to one range. */
export class Memory {
  #words = new Pages();
  /** Doubles and 64-bit integers, by their first word. */
  #pairs = new Pages();

  /** Is told the offset and value of each pair that is written. */
  onWrite = null;

  /** A word that nothing has set may be any word. */
  word(at) {
    return another(this.#words.get(at)) ?? anyWord(true);
  }

  setWord(at, value) {
    this.#pairs.set(at & ~1, undefined);
    this.#words.set(at, value);
  }

  /** Undefined unless it was written as a pair, or is zero. */
  pair(at) {
    if (!Number.isInteger(at)) return undefined;
    const isZero = this.#words.get(at) === 0 && this.#words.get(at + 1) === 0;
    return isZero ? 0 : another(this.#pairs.get(at));
  }

  /** One that straddles its neighbours only spoils them. */
  setPair(at, value) {
    this.onWrite?.(at, value);
    for (let i = Math.floor(at); i < at + 2; i++) this.setWord(i, undefined);
    if (at % 2 === 0) this.#pairs.set(at, value);
  }

  double(at) {
    return this.pair(at) ?? unknown("it depends on memory that was never written");
  }

  areAlike(at, other) {
    return this.#pairs.get(at) !== undefined && this.#pairs.get(at) === this.#pairs.get(other);
  }

  doubles(at, count) {
    return Array.from({ length: count }, (_, i) => this.double(at + 2 * i));
  }

  fill(at, count, value) {
    for (let i = 0; i < count; i++) this.setPair(at + 2 * i, value);
  }

  zero(at, n) {
    for (let i = 0; i < n; i++) this.setWord(at + i, 0);
  }

  /** Keeps only the pairs, since nothing is lost by letting a word be any word. */
  copy(to, from, n) {
    const pairs = Array.from({ length: n >> 1 }, (_, i) => this.pair(from + 2 * i));
    for (let i = 0; i < n; i++) this.setWord(to + i, undefined);
    pairs.forEach((pair, i) => this.setPair(to + 2 * i, pair));
  }

  clear() {
    this.#words = new Pages();
    this.#pairs = new Pages();
  }

  /** What stands in for arena/heap.ts. */
  views() {
    return {
      ints: {
        get: (at) => this.word(at),
        set: (at, value, site) => this.setWord(at, lowWord(value, true, site)),
      },
      doubles: {
        get: (index) => this.double(2 * index),
        set: (index, value) => this.setPair(2 * index, value),
      },
      zeroWords: (at, n) => this.zero(at, n),
    };
  }
}
