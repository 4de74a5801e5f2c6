// npm run docs: writes docs/api.md from the doc comments, in the order of src/api.ts.

import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const ENTRY = "src/api.ts";

const PREAMBLE = `# API reference

Generated from the doc comments by \`npm run docs\`.

## Rules for every function

1. **Ownership.** Sources are borrowed. A destination, which is \`d\` or the \`mp\` in a cell, is consumed, and
   each result carries one reference. A result is never a shared constant.
2. **Aliasing.** The destination may be any source, or own the words that a source views. Results are
   shrunk, and zero is never negative.
3. **Failure changes nothing.** After a throw every argument has its value and its count.
4. **Burn is never lost.** A result is burnt if any source, context or its destination was.
5. **Errors** are \`MpError\`s. Besides those listed with it, any function throws \`BAD_HANDLE\` for a dead or
   false handle or context, \`BAD_POINTER\` for a bad range or a stale view, \`ARGUMENT\` for any other bad
   argument, and \`OUT_OF_MEMORY\` when the heap is full.
6. **Limit.** An integer has at most 2^30 bits; a larger result throws \`OVERFLOW\`.

The \`mpx_*\` functions take unsigned words as a base and a limit, which must lie within one integer or raw
block, and own nothing. A short destination truncates and a long one is zero-filled. An overlap that a
function does not allow throws \`BAD_POINTER\`.
`;

const oneLine = (text) => text.replace(/\s+/g, " ");

function describe(checker, symbol, aliases) {
  const declaration = symbol.declarations[0];
  const calls =
    symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
  const call = calls.at(-1);
  const signature = call
    ? checker.signatureToString(call, undefined, ts.TypeFormatFlags.NoTruncation)
    : "";
  const sentences = [oneLine(ts.displayPartsToString(symbol.getDocumentationComment(checker)))];
  if (sentences[0] === "") throw new Error(`${symbol.name} has no doc comment`);
  if (/\bd: mp\b/.test(signature)) sentences.push("Consumes `d`.");
  if (signature.includes("Cell<mp>")) sentences.push("Consumes what is in the cells.");
  for (const tag of symbol.getJsDocTags(checker))
    sentences.push(`Throws ${oneLine(ts.displayPartsToString(tag.text))}`);
  if (aliases.length !== 0)
    sentences.push(`Also named ${aliases.map((name) => `\`${name}\``).join(", ")}.`);

  const members = (ts.isInterfaceDeclaration(declaration) ? declaration.members : []).flatMap(
    (member) => {
      const comment = oneLine(
        ts.displayPartsToString(
          checker.getSymbolAtLocation(member.name).getDocumentationComment(checker),
        ),
      );
      const text = member.getText().replace(/^readonly |;$/g, "");
      return comment.startsWith("Private") || sentences[0].includes("are private")
        ? []
        : [`  - \`${text}\` ${comment}`.trimEnd()];
    },
  );
  const meaning =
    ts.isTypeAliasDeclaration(declaration) && symbol.name !== "mp"
      ? ` = ${oneLine(declaration.type.getText()).replace(/^\| /, "")}`
      : "";
  return [`- \`${symbol.name}${signature}${meaning}\`<br>${sentences.join(" ")}`, ...members].join(
    "\n",
  );
}

export function apiReference() {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const program = ts.createProgram(
    [ENTRY],
    ts.parseJsonConfigFileContent(config, ts.sys, ".").options,
  );
  const checker = program.getTypeChecker();
  const source = readFileSync(ENTRY, "utf8");
  const parts = [PREAMBLE];
  for (const statement of program.getSourceFile(ENTRY).statements) {
    const heading = /\/\/ (## .*)/.exec(source.slice(statement.pos, statement.getStart()));
    if (heading) parts.push(`${parts.length > 1 ? "\n" : ""}${heading[1]}\n`);
    const exported =
      statement.exportClause?.elements.map(({ name }) => [
        name.text,
        checker.getAliasedSymbol(checker.getSymbolAtLocation(name)),
      ]) ??
      checker
        .getExportsOfModule(checker.getSymbolAtLocation(statement.moduleSpecifier))
        .map((symbol) => [symbol.name, symbol]);
    for (const [name, symbol] of exported) {
      const aliases = exported
        .filter((other) => other[1] === symbol && other[0] !== name)
        .map(([alias]) => alias);
      if (name === symbol.name) parts.push(describe(checker, symbol, aliases));
    }
  }
  return `${parts.join("\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync("docs/api.md", apiReference());
