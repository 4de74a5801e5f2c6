// The entry "catacomb-mp/portable".

import { plugInTextShortcuts } from "./convert/shortcuts.ts";
import { plugInLongMethods } from "./natural/subquadratic.ts";

plugInLongMethods();
plugInTextShortcuts();

export * from "./api.ts";
