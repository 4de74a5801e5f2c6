// The machinery that tests steer.

export { hasRoom } from "../../src/arena/allocator.ts";
export { scratchMark } from "../../src/arena/scratch.ts";
