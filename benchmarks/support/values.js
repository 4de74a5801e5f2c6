import { shake256 } from "@noble/hashes/sha3.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";

/** A repeatable odd number of exactly this many bits. */
export function operand(bits, seed) {
  const hex = bytesToHex(shake256(utf8ToBytes(`${bits} ${seed}`), { dkLen: Math.ceil(bits / 8) }));
  return BigInt.asUintN(bits, BigInt(`0x${hex}`)) | (1n << BigInt(bits - 1)) | 1n;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
