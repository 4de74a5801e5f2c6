// Packing and CI run this first, since the scripts that terser makes cost a device far more memory.

import { closureRuns } from "./build/closure.js";

if (!closureRuns()) {
  console.error("The Closure Compiler is required, and cannot run here. Install Java 21 or later.");
  process.exit(1);
}
