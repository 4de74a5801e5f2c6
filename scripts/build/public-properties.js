import { readFileSync } from "node:fs";
import ts from "typescript";

/** The names of the properties in the built declarations: those that a user may read or write. */
export function publicProperties() {
  const names = new Set();
  function visit(node) {
    if (ts.isTypeElement(node) && node.name && ts.isIdentifier(node.name))
      names.add(node.name.text);
    ts.forEachChild(node, visit);
  }
  for (const file of ["dist/index.d.cts", "dist/shared.d.cts"]) {
    visit(ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest));
  }
  return [...names];
}
