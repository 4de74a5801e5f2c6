// npm run bench:engines -- [costs] [ENGINE...]: what the library costs a small device, and its speed on
// interpreters. With no argument it measures everything. .ci/run shows how to install the engines.

import { printCosts } from "./engines/costs.js";
import { INTERPRETERS, printSpeeds } from "./engines/speed.js";

const chosen = process.argv.slice(2);
const wanted = (name) => chosen.length === 0 || chosen.includes(name);

if (wanted("costs")) await printCosts();
const engines = Object.keys(INTERPRETERS).filter(wanted);
if (engines.length !== 0) await printSpeeds(engines);
