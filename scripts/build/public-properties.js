import { readFileSync, readdirSync } from "node:fs";
import ts from "typescript";

/** The names of the properties in the built declarations: those that a user may read or write. */
export function publicProperties() {
  const names = new Set();
  function visit(node) {
    if (ts.isTypeElement(node) && node.name && ts.isIdentifier(node.name))
      names.add(node.name.text);
    ts.forEachChild(node, visit);
  }
  const declarations = readdirSync("dist").filter((name) => name.endsWith(".d.cts"));
  for (const file of declarations.map((name) => `dist/${name}`)) {
    visit(ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest));
  }
  return [...names];
}
