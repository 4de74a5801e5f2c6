import { copyWords, zeroWords } from "../../arena/heap.ts";
import type { Kernels } from "../interface.ts";
import { carry, mulColumns, sqrColumns } from "./columns.ts";
import { divColumns } from "./divide.ts";
import { lehmerMatrix, transformPair } from "./lehmer.ts";
import { add, select, shiftLeft, shiftRight, subtract } from "./linear.ts";
import { nttForward, nttInverse, nttPointwise, nttScale, nttSubtractScale } from "./ntt.ts";
import { pack, unpack } from "./repack.ts";
import { joinChunks, scanDecimal } from "./text.ts";
import { divWord, divWords, mulAddWord, mulWord, mulWords } from "./words.ts";

export const portableKernels: Kernels = {
  name: "portable",
  copy: copyWords,
  zero: zeroWords,
  select,
  add,
  subtract,
  shiftLeft,
  shiftRight,
  mulWord,
  mulAddWord,
  mulWords,
  divWord,
  divWords,
  scanDecimal,
  joinChunks,
  pack,
  unpack,
  mulColumns,
  sqrColumns,
  divColumns,
  carry,
  nttScale,
  nttSubtractScale,
  nttPointwise,
  nttForward,
  nttInverse,
  lehmerMatrix,
  transformPair,
  small: null,
};
