// Chrome DevTools' .heapprofile format: a tree of calls, with the bytes that each allocated itself.

import type { Frame } from "./stacks.ts";

/** A function in a `HeapProfile`. Lines and columns count from 0, and are -1 where there are none. */
export interface HeapProfileNode {
  callFrame: {
    functionName: string;
    scriptId: string;
    url: string;
    lineNumber: number;
    columnNumber: number;
  };
  selfSize: number;
  id: number;
  children: HeapProfileNode[];
}

/** As JSON in a file named `*.heapprofile`, this opens in Chrome DevTools and in speedscope. */
export interface HeapProfile {
  head: HeapProfileNode;
  samples: { size: number; nodeId: number; ordinal: number }[];
}

/** Bytes that were allocated under these frames, innermost first. */
export interface Sample {
  readonly frames: readonly Frame[];
  readonly bytes: number;
}

/** A frame that is only a name in the graph. */
export function labelFrame(name: string): Frame {
  return { name, file: "", line: 0, column: 0 };
}

/** A function has a node for each of its lines that made a call, so the name that viewers show has the line. */
function makeNode({ name, file, line, column }: Frame, id: number): HeapProfileNode {
  const functionName = file === "" ? name : `${name || file.replace(/^.*[\\/]/, "")}:${line}`;
  const callFrame = {
    functionName,
    scriptId: "0",
    url: file,
    lineNumber: line - 1,
    columnNumber: column - 1,
  };
  return { callFrame, selfSize: 0, id, children: [] };
}

export function toHeapProfile(samples: Sample[]): HeapProfile {
  let nodeCount = 1;
  const head = makeNode(labelFrame("(root)"), nodeCount);
  const children: Record<string, HeapProfileNode | undefined> = {};

  function childOf(parent: HeapProfileNode, frame: Frame): HeapProfileNode {
    const key = `${parent.id} ${frame.line} ${frame.name} ${frame.file}`;
    let child = children[key];
    if (child === undefined)
      parent.children.push((children[key] = child = makeNode(frame, ++nodeCount)));
    return child;
  }

  return {
    head,
    samples: samples.map(({ frames, bytes }, index) => {
      const node = frames.reduceRight(childOf, head);
      node.selfSize += bytes;
      return { size: bytes, nodeId: node.id, ordinal: index + 1 };
    }),
  };
}
