import { expect } from "chai";
import { getQuickJS } from "quickjs-emscripten";
import { parseAst } from "rollup/parseAst";
import { FORGERIES, firmware } from "./device.js";
import { BUILDS } from "./script.js";

/** The names of the catch variables that share a name with anything else in their function. */
function reusedCatchNames(script) {
  const reused = [];
  function visit(node, scope) {
    if (typeof node !== "object" || node === null) return;
    if (node.type === "Identifier") scope.names.push(node.name);
    if (node.type === "CatchClause") {
      const inside = { names: [], caught: scope.caught };
      visit(node.body, inside);
      scope.names.push(...inside.names.filter((name) => name !== node.param.name));
      scope.caught.push(node.param.name);
    } else if (/^Function/.test(node.type)) {
      const inner = { names: [], caught: [] };
      visit([node.params, node.body], inner);
      const all = [...inner.names, ...inner.caught];
      reused.push(...inner.caught.filter((name) => all.indexOf(name) !== all.lastIndexOf(name)));
    } else {
      for (const [key, child] of Object.entries(node)) {
        if (node.computed || (key !== "property" && key !== "key")) visit(child, scope);
      }
    }
  }
  visit(parseAst(script), { names: [], caught: [] });
  return reused;
}

describe("the ES5 scripts", () => {
  let example;
  before(() => void (example = firmware()));

  it("include a small one that is no larger than bn.js", () => {
    expect(BUILDS.small.text().length).to.be.at.most(44000);
  });

  it("give each catch variable a name of its own, as MicroQuickJS requires", () => {
    expect(reusedCatchNames("function f(e) { try {} catch (e) {} }")).to.deep.equal(["e"]);
    for (const script of [BUILDS.es5.text(), BUILDS.small.text(), example.library]) {
      expect(reusedCatchNames(script)).to.deep.equal([]);
    }
  });

  it("can be cut down by the recipe to check a firmware image", async () => {
    const print = "var lines = []; function print(line) { lines.push(line); }";
    const script = [print, ...Object.values(example), FORGERIES, "lines"].join("\n");
    expect((await getQuickJS()).evalCode(script)).to.deep.equal(["signed", "no forgery"]);
    expect(example.library).not.to.include("mp_modexp");
  });
});
