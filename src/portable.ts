// The entry "catacomb-mp/portable".

export * from "./api.ts";
