/** Repeatable random choices. */
export function randomFrom(seed) {
  let state = seed;
  function word() {
    let z = (state = (state + 0x9e3779b9) | 0);
    z = Math.imul(z ^ (z >>> 16), 0x85ebca6b);
    z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
    return (z ^ (z >>> 16)) >>> 0;
  }
  const below = (n) => Math.floor((word() / 2 ** 32) * n);
  const hexWord = () => word().toString(16).padStart(8, "0");
  const bits = (n) =>
    BigInt.asUintN(n, BigInt(`0x0${Array.from({ length: Math.ceil(n / 32) }, hexWord).join("")}`));
  state = word();
  const pick = (list) => list[below(list.length)];
  const takeFrom = (list) => list.splice(below(list.length), 1)[0];
  return { word, below, bits, pick, takeFrom, oneOf: (...choices) => pick(choices) };
}
