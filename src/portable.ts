// The entry "catacomb-mp/portable".

import "./natural/subquadratic.ts";

export * from "./api.ts";
