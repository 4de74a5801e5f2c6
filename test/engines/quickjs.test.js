import { expect } from "chai";
import { getQuickJS } from "quickjs-emscripten";
import { conformanceScript, es5Build } from "./script.js";

describe("the ES5 script on QuickJS", () => {
  it("conforms", async () => {
    expect((await getQuickJS()).evalCode(conformanceScript(es5Build(), "String"))).to.equal(
      "conforms on portable",
    );
  });

  it("adds one global and patches no built-in", async () => {
    const names =
      "[globalThis, Math, Object, Array.prototype, Object.getPrototypeOf(Int32Array.prototype)].flatMap((o) => Object.getOwnPropertyNames(o))";
    const quickjs = await getQuickJS();
    expect(quickjs.evalCode(`${es5Build()};${names}`)).to.have.members([
      ...quickjs.evalCode(names),
      "catacomb",
    ]);
  });
});
