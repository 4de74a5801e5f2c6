// AssemblyScript. Exported kernels take word offsets, as kernels/interface describes them;
// helpers take byte addresses.
// The build inlines every function that is private to its file, so constant arguments cost nothing.
// Hot loops test at the bottom, since V8 lifts invariant work only out of a body that is sure to run.

export function address(pointer: i32): usize {
  return (pointer as usize) << 2;
}

/** Word i of the vector at byte address v, zero-extended. */
export function word(v: usize, i: i32): u64 {
  return load<u32>(v + ((i as usize) << 2)) as u64;
}

export function setWord(v: usize, i: i32, value: u64): void {
  store<u32>(v + ((i as usize) << 2), value as u32);
}

/** Below this many words a loop beats the engine's call out to memmove or memset. */
const BULK_WORDS = 96;

export function copy(d: i32, a: i32, n: i32): void {
  const to = address(d);
  const from = address(a);
  if (n >= BULK_WORDS || (d > a && d < a + n)) {
    memory.copy(to, from, address(n));
    return;
  }
  let i = 0;
  for (; i + 4 <= n; i += 4) v128.store(to + address(i), v128.load(from + address(i)));
  for (; i < n; i++) setWord(to, i, word(from, i));
}

export function zero(d: i32, n: i32): void {
  const to = address(d);
  if (n >= BULK_WORDS) {
    memory.fill(to, 0, address(n));
    return;
  }
  let i = 0;
  for (; i + 4 <= n; i += 4) v128.store(to + address(i), i32x4.splat(0));
  for (; i < n; i++) setWord(to, i, 0);
}

export function select(d: i32, table: i32, size: i32, count: i32, index: i32): void {
  const to = address(d);
  const bytes = address(size);
  zero(d, size);
  let entry = address(table);
  for (let k = 0; k < count; k++) {
    const wanted = i32x4.eq(i32x4.splat(k), i32x4.splat(index));
    for (let i: usize = 0; i < bytes; i += 16) {
      v128.store(to + i, v128.or(v128.load(to + i), v128.and(v128.load(entry + i), wanted)));
    }
    entry += bytes;
  }
}
