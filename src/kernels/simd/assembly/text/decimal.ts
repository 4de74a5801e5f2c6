// From digits to words.

import { address, setWord, word } from "../memory";

function inBothHalves(half: u64): u64 {
  return (half << 32) | half;
}

/** Eight digits, a byte each with the highest first, are merged in pairs, fours and then as one. */
function eightDigits(digits: u64): u64 {
  const pairs = (digits * 10 + (digits >> 8)) & inBothHalves(0x00ff00ff);
  const fours = (pairs * 100 + (pairs >> 16)) & inBothHalves(0x0000ffff);
  return (fours * 10000 + (fours >> 32)) & 0xffffffff;
}

export function scanDecimal(chunks: i32, count: i32, characters: i32): i32 {
  let at = address(characters);
  let faults: u64 = 0;
  for (let i = count - 1; i >= 0; i--, at += 9) {
    const first = (load<u8>(at) as u64) ^ 0x30;
    const rest = load<u64>(at, 1) ^ inBothHalves(0x30303030);
    // A byte of 10 or more carries into its top bit.
    faults |= (first + 0x76) | (rest + inBothHalves(0x76767676));
    setWord(address(chunks), i, first * 100000000 + eightDigits(rest));
  }
  return faults & inBothHalves(0x80808080) ? 0 : 1;
}

/** Chunk i as a carry waiting in the high half, or none if there is no such chunk. */
function chunkAsCarry(chunks: i32, count: i32, i: i32): u64 {
  return i < count ? word(address(chunks), i) << 32 : 0;
}

/** Four steps of Horner's rule to a pass. Each waits only on its own carry, so they overlap. */
export function joinChunks(d: i32, chunks: i32, count: i32, base: u32): void {
  const dv = address(d);
  let end = dv;
  for (let i = (count - 1) & ~3; i >= 0; i -= 4) {
    let first = chunkAsCarry(chunks, count, i + 3);
    let second = chunkAsCarry(chunks, count, i + 2);
    let third = chunkAsCarry(chunks, count, i + 1);
    let fourth = chunkAsCarry(chunks, count, i);
    end += address(min(4, count - i));
    let at = dv;
    do {
      first = word(at, 0) * base + (first >> 32);
      second = (first as u32 as u64) * base + (second >> 32);
      third = (second as u32 as u64) * base + (third >> 32);
      fourth = (third as u32 as u64) * base + (fourth >> 32);
      setWord(at, 0, fourth);
      at += 4;
    } while (at < end);
    if ((fourth as u32) == 0) end -= 4;
  }
}
