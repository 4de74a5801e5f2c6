// Rewrites a source file, in TypeScript or AssemblyScript, so that each operator is a call. The result is
// the body of a function that takes what load.js provides, and returns all the file's top-level names.

import ts from "typescript";

const { SyntaxKind } = ts;

const INTRINSIC = /^(f64x2|i64x2|i32x4|v128)\b|^(load|store|nearest|min|max|clz|ctz)$/;
const NUMERIC_TYPE = /^([iu](32|64)|f64|usize)$/;
const UNTOUCHED_OPERATORS = ["=", ",", "??"];

export function translate(text, path) {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const isAssembly = path.includes("/assembly/");
  /** A variable for each operator in use, since a call through one is fastest. */
  const operators = new Map();

  function site(node) {
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    return JSON.stringify(`${path}:${line + 1}`);
  }

  function operate(operator, node, left, right) {
    // AssemblyScript divides integers to an integer. Its constant doubles all declare their type.
    if (operator === "/" && isAssembly && node.parent.type?.getText() !== "f64")
      operator = "integer /";
    if (!operators.has(operator)) operators.set(operator, `$${operators.size}`);
    return `${operators.get(operator)}(${left}, ${right}, ${site(node)})`;
  }

  const truth = (node) => `$truth(${emit(node)}, ${site(node)})`;
  const cast = (code, type) => `$cast(${code}, "${type.getText()}", ${site(type)})`;
  const isInteger = (type) => type !== undefined && /^[iu](32|64)$/.test(type.getText());

  function assign(target, value) {
    if (!ts.isElementAccessExpression(target)) return `(${target.getText()} = ${value})`;
    return `${emit(target.expression)}.set(${emit(target.argumentExpression)}, ${value}, ${site(target)})`;
  }

  function binary(node) {
    const { left, right } = node;
    const operator = node.operatorToken.getText();
    if (operator === "=") return assign(left, emit(right));
    if (UNTOUCHED_OPERATORS.includes(operator)) return withChildren(node);
    if (operator === "&&" || operator === "||")
      return `(${truth(left)} ${operator} ${truth(right)})`;
    const { kind } = node.operatorToken;
    if (kind < SyntaxKind.FirstCompoundAssignment || kind > SyntaxKind.LastCompoundAssignment)
      return operate(operator, node, emit(left), emit(right));
    return assign(left, operate(operator.slice(0, -1), node, emit(left), emit(right)));
  }

  /** Constants are imported at once, and functions when first called, so a file loads only what it runs. */
  function imports({ importClause, moduleSpecifier }) {
    if (importClause.isTypeOnly) return "";
    const isHeap = moduleSpecifier.text.endsWith("/heap.ts");
    const from = `$import(${moduleSpecifier.getText()})`;
    const names = importClause.namedBindings.elements.map(({ name }) => name.text);
    const declare = (name) =>
      isHeap || name === name.toUpperCase()
        ? `const ${name} = ${from}.${name};`
        : `let ${name} = (...args) => (${name} = ${from}.${name})(...args);`;
    return names.map(declare).join(" ");
  }

  function isCondition(node) {
    const { parent } = node;
    if (ts.isForStatement(parent) || ts.isConditionalExpression(parent))
      return node === parent.condition;
    if (ts.isPrefixUnaryExpression(parent)) return parent.operator === SyntaxKind.ExclamationToken;
    const tests =
      ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent);
    return tests && node === parent.expression;
  }

  function withChildren(node) {
    let code = "";
    let at = node.getStart();
    ts.forEachChild(node, (child) => {
      code += text.slice(at, child.getStart()) + (isCondition(child) ? truth(child) : emit(child));
      at = child.end;
    });
    return code + text.slice(at, node.end);
  }

  function emit(node) {
    if (node.kind === SyntaxKind.ExportKeyword) return "";
    if (ts.isImportDeclaration(node)) return imports(node);
    if (ts.isBinaryExpression(node)) return binary(node);
    if (ts.isElementAccessExpression(node))
      return `${emit(node.expression)}.get(${emit(node.argumentExpression)})`;
    if (ts.isAsExpression(node) && NUMERIC_TYPE.test(node.type.getText()))
      return cast(emit(node.expression), node.type);
    if (ts.isVariableDeclaration(node) && isInteger(node.type) && node.initializer)
      return `${node.name.text} = ${cast(emit(node.initializer), node.type)}`;
    if (ts.isBlock(node) && ts.isFunctionDeclaration(node.parent)) {
      const integers = node.parent.parameters.filter(({ type }) => isInteger(type));
      const casts = integers.map(({ name, type }) => `${name.text} = ${cast(name.text, type)};`);
      return `{ ${casts.join(" ")} ${withChildren(node).slice(1)}`;
    }
    if (isAssembly && ts.isCallExpression(node) && INTRINSIC.test(node.expression.getText())) {
      const types = (node.typeArguments ?? []).map((type) => `"${type.getText()}"`);
      const args = [site(node), ...types, ...node.arguments.map(emit)];
      return `$intrinsics.${node.expression.getText()}(${args.join(", ")})`;
    }
    return withChildren(node);
  }

  const body = file.statements.map(emit).join("\n");
  const functions = file.statements.filter(ts.isFunctionDeclaration).map(({ name }) => name.text);
  const variables = file.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations.map(({ name }) => name.text));
  return [
    ...[...operators].map(([operator, name]) => `const ${name} = $operators["${operator}"];`),
    ts.transpile(body, { target: ts.ScriptTarget.ESNext }),
    ...functions.map((name) => `${name} = $wrap("${name}", ${name});`),
    `return { ${[...functions, ...variables].join(", ")} };`,
  ].join("\n");
}
