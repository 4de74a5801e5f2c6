// Reads what src/api.ts exports, with the compiler, as plain records for the reference to lay out.

import ts from "typescript";

const ENTRY = "src/api.ts";

const oneLine = (text) => text.replace(/\s+/g, " ").trim();

function loadProgram() {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  return ts.createProgram([ENTRY], ts.parseJsonConfigFileContent(config, ts.sys, ".").options);
}

/**
 * A record for each thing exported, in the entry's order: { name, aliases, section, shapes, comment, errors,
 * members }. `section` is the last `// ## Heading` above it, and a shape is what follows its name: a signature,
 * a value or a definition.
 */
export function readExports() {
  const program = loadProgram();
  const checker = program.getTypeChecker();
  const entry = program.getSourceFile(ENTRY);

  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exportsOf = (module) => checker.getExportsOfModule(checker.getSymbolAtLocation(module));
  const isPublic = new Set(exportsOf(entry).map(resolve));
  const commentOf = (symbol) =>
    oneLine(ts.displayPartsToString(symbol.getDocumentationComment(checker)));

  /** What to write for a type's name. An alias that is not exported is spelt out, so that none is undefined. */
  function referenceText(node) {
    const symbol = resolve(checker.getSymbolAtLocation(node.typeName));
    const [declaration] = symbol.declarations;
    if (symbol.name === "PlainNumber") return "number";
    const isKnown =
      isPublic.has(symbol) ||
      ts.isTypeParameterDeclaration(declaration) ||
      program.isSourceFileDefaultLibrary(declaration.getSourceFile());
    if (isKnown) return undefined;
    if (ts.isTypeAliasDeclaration(declaration) && !declaration.typeParameters)
      return textOf(declaration.type);
    throw new Error(`the public types use ${symbol.name}, which is not exported`);
  }

  /** A node as it is written, without the comments in it. */
  function textOf(root) {
    function write(node) {
      const replacement = ts.isTypeReferenceNode(node) ? referenceText(node) : undefined;
      if (replacement !== undefined) return replacement;
      const children = node.getChildren().filter((child) => !ts.isJSDoc(child));
      if (children.length === 0) return node.getText();
      return children
        .map((child, i) => (i > 0 && child.getStart() > child.pos ? " " : "") + write(child))
        .join("");
    }
    return oneLine(write(root))
      .replace(/^\| |\breadonly /g, "")
      .replace(/(?<=\() |,? (?=\))/g, "");
  }

  /** A number or string that is known when compiling, as it is written in JavaScript. */
  function valueOf(expression) {
    const type = checker.getTypeAtLocation(expression);
    return type.isLiteral() ? JSON.stringify(type.value) : expression.getText();
  }

  const typeOf = (node) =>
    node.type ? textOf(node.type) : checker.typeToString(checker.getTypeAtLocation(node));
  const genericsOf = ({ typeParameters }) =>
    typeParameters ? `<${typeParameters.map(textOf).join(", ")}>` : "";

  /** Neighbours of one type share it: (d, a, b: mp). */
  function signatureText({ declaration }) {
    const { parameters } = declaration;
    const isBare = (parameter) => parameter && !parameter.initializer && !parameter.questionToken;
    const list = parameters.map((parameter, i) => {
      const [name, next] = [parameter.name.getText(), parameters[i + 1]];
      if (isBare(parameter) && isBare(next) && typeOf(next) === typeOf(parameter)) return name;
      const fallback = parameter.initializer ? ` = ${valueOf(parameter.initializer)}` : "";
      return `${name}${parameter.questionToken ? "?" : ""}: ${typeOf(parameter)}${fallback}`;
    });
    const result = textOf(declaration.type);
    return `${genericsOf(declaration)}(${list.join(", ")})${result === "void" ? "" : `: ${result}`}`;
  }

  function shapesOf(symbol) {
    const [declaration] = symbol.declarations;
    if (ts.isTypeAliasDeclaration(declaration)) {
      const isBranded = ts.isIntersectionTypeNode(declaration.type);
      return [isBranded ? "" : `${genericsOf(declaration)} = ${textOf(declaration.type)}`];
    }
    if (ts.isInterfaceDeclaration(declaration)) return [genericsOf(declaration)];
    const type = checker.getTypeOfSymbol(symbol);
    if (type.getCallSignatures().length !== 0) return type.getCallSignatures().map(signatureText);
    // A handle's number is no part of the contract.
    if (!declaration.initializer || checker.typeToString(type) === "mp") return [""];
    return [` = ${valueOf(declaration.initializer)}`];
  }

  function membersOf(symbol) {
    if (commentOf(symbol).includes("members are private")) return [];
    const isInternal = (member) =>
      ts.getJSDocTags(member).some((tag) => tag.tagName.text === "internal");
    return (symbol.declarations[0].members ?? [])
      .filter((member) => member.name && !isInternal(member))
      .map((member) => ({
        text: textOf(member).replace(/^declare |;$/g, ""),
        comment: commentOf(checker.getSymbolAtLocation(member.name)),
      }));
  }

  const records = new Map();
  let section;
  for (const statement of entry.statements) {
    section =
      /\/\/ ## (.*)/.exec(entry.text.slice(statement.pos, statement.getStart()))?.[1] ?? section;
    const exported =
      statement.exportClause?.elements.map(({ name }) => checker.getSymbolAtLocation(name)) ??
      exportsOf(statement.moduleSpecifier);
    for (const each of exported) {
      const symbol = resolve(each);
      if (commentOf(symbol) === "") throw new Error(`${symbol.name} has no doc comment`);
      if (!records.has(symbol)) {
        const errors = symbol.getJsDocTags(checker).filter(({ name }) => name === "throws");
        records.set(symbol, {
          name: symbol.name,
          aliases: [],
          section,
          shapes: shapesOf(symbol),
          comment: commentOf(symbol),
          errors: errors.map(({ text }) => oneLine(ts.displayPartsToString(text))),
          members: membersOf(symbol),
        });
      }
      if (each.name !== symbol.name) records.get(symbol).aliases.push(each.name);
    }
  }
  return [...records.values()];
}
