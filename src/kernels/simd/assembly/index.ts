export { add, subtract } from "./add";
export { carry, mulColumns, sqrColumns } from "./columns";
export { lehmerMatrix, transformPair } from "./lehmer";
export { copy, select, zero } from "./memory";
export { nttForward, nttInverse, nttPointwise, nttScale, nttSubtractScale } from "./ntt";
export { pack, unpack } from "./repack";
export { shiftLeft, shiftRight } from "./shift";
export { smallCount, smallMul, smallPack, smallSqr, smallUnpack } from "./small";
export { divWord, divWords, mulAddWord, mulWord, mulWords } from "./words";
