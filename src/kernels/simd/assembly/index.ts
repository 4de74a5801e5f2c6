export { add, subtract } from "./add";
export { copy, select, zero } from "./memory";
export { shiftLeft, shiftRight } from "./shift";
export { joinChunks, scanDecimal } from "./text";
export { divWord, divWords, mulAddWord, mulWord, mulWords } from "./words";
export * from "./lehmer";
export * from "./limbs";
