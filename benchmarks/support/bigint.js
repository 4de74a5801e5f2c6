// What native BigInt lacks, written as well as a user would write it.

/** base^exponent mod modulus, with sliding windows of five bits. */
export function windowedModexp(base, exponent, modulus) {
  const square = (base * base) % modulus;
  const oddPowers = [base % modulus];
  for (let i = 1; i < 16; i++) oddPowers.push((oddPowers[i - 1] * square) % modulus);

  const bits = exponent.toString(2);
  let power = 1n % modulus;
  for (let at = 0; at < bits.length;) {
    const end = bits[at] === "0" ? at + 1 : bits.lastIndexOf("1", at + 4) + 1;
    const window = parseInt(bits.slice(at, end), 2);
    for (; at < end; at++) power = (power * power) % modulus;
    if (window !== 0) power = (power * oddPowers[window >> 1]) % modulus;
  }
  return power;
}

/** 1/a mod m for coprime a and m, by Euclid's algorithm. */
export function euclidInverse(a, m) {
  let [x, y, s, t] = [m, ((a % m) + m) % m, 0n, 1n];
  while (y !== 0n) {
    const q = x / y;
    [x, y, s, t] = [y, x - q * y, t, s - q * t];
  }
  return ((s % m) + m) % m;
}
