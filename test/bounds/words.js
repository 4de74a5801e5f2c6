// Checks the kernels on whole words that sum in doubles or in 64 bits.

import { Range, tolerating, within } from "./machine/doubles.js";
import { anyWord } from "./machine/operators.js";
import { ASSEMBLY, PORTABLE } from "./subject.js";

const [D, A, B] = [0, 10000, 20000];

/** Enough words for a carry to reach its largest. */
const WORDS = 8;

/**
 * The portable products round on purpose. Each total is a whole number in theory, so it is enough that
 * rounding errors stay under a half.
 */
const roundingToWords = (body) => tolerating(0.5, body);

/** `rows` is the longest shorter factor that kernels/interface/words.ts allows the portable kernel. */
export function checkWordProducts(subject, rows = 500) {
  const machine = subject.machine();
  if (subject.simd) {
    const { row, twoRows } = machine.load(`${ASSEMBLY}/words/multiply.ts`);
    row(D, A, WORDS, anyWord(false), anyWord(false), true);
    twoRows(D, A, WORDS, anyWord(false), anyWord(false), true, 2);
    const { joinChunks } = machine.load(`${ASSEMBLY}/text/decimal.ts`);
    // Neither of its passes leaves a zero on top.
    machine.branches = [false, false];
    joinChunks(D, A, WORDS, 2 ** 30);
    return;
  }
  const { mulWord, mulAddWord, mulWords } = machine.load(`${PORTABLE}/words.ts`);
  roundingToWords(() => {
    mulWord(D, A, WORDS, anyWord(true), anyWord(true));
    mulAddWord(D, A, WORDS, anyWord(true));
    mulWords(D, A, rows, B, rows);
  });
}

/** The SIMD transform on words needs no check: it reduces every sum at once. */
export function checkPortableTransform(subject) {
  const { mulMod } = subject.machine().load(`${PORTABLE}/ntt.ts`);
  const residue = () => new Range(0, 2 ** 30, 1);
  roundingToWords(() => mulMod(anyWord(true), residue(), anyWord(true), residue()));
}

/** `lehmerMatrix` stops before an entry reaches its limit, so these are the largest that can be applied. */
export function checkLehmer(subject) {
  const file = subject.simd ? `${ASSEMBLY}/words/lehmer.ts` : `${PORTABLE}/lehmer.ts`;
  const { ENTRY_LIMIT, transformPair, portableTransformPair } = subject.machine().load(file);
  const entry = () => within(Number(ENTRY_LIMIT.hi ?? ENTRY_LIMIT) - 1);
  (transformPair ?? portableTransformPair)(A, B, WORDS, entry(), entry(), entry(), entry());
}
