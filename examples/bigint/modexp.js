// The modular power that native BigInt lacks. The tour and the benchmarks time the library beside it.

/** base^exponent mod modulus, with sliding windows of five bits. JSBI passes its own product and one. */
export function windowedModexp(
  base,
  exponent,
  modulus,
  times = (x, y) => (x * y) % modulus,
  one = 1n % modulus,
) {
  const square = times(base, base);
  const oddPowers = [base];
  for (let i = 1; i < 16; i++) oddPowers.push(times(oddPowers[i - 1], square));

  const bits = exponent.toString(2);
  let power = one;
  for (let at = 0; at < bits.length;) {
    const end = bits[at] === "0" ? at + 1 : bits.lastIndexOf("1", at + 4) + 1;
    const window = parseInt(bits.slice(at, end), 2);
    for (; at < end; at++) power = times(power, power);
    if (window !== 0) power = times(power, oddPowers[window >> 1]);
  }
  return power;
}
