// Node 20 has the fused kernels' instruction behind a flag. Later versions have it on, and may refuse the flag.
const needsFlag = parseInt(process.versions.node) === 20;

module.exports = {
  spec: "test/**/*.test.js",
  ignore: "**/node_modules/**",
  timeout: 120000,
  reporter: "dot",
  "node-option": needsFlag ? ["experimental-wasm-relaxed-simd"] : [],
};
