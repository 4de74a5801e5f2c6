// The entry "catacomb-mp/portable".

import { plugInLongMethods } from "./natural/subquadratic.ts";

plugInLongMethods();

export * from "./api.ts";
