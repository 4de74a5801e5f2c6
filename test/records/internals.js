// The machinery that tests steer.

export { hasRoom } from "../../src/arena/allocator.ts";
export { scratchMark } from "../../src/arena/scratch.ts";
export { blocksEnd, firstBlock } from "../../src/arena/allocator.ts";
export { handleMask, handleTable, skipHandles } from "../../src/records/handles.ts";
export { lastPage } from "../../src/records/records.ts";
