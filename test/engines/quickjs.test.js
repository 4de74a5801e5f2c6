import { expect } from "chai";
import { getQuickJS } from "quickjs-emscripten";
import { BUILDS, conformanceScript } from "./script.js";

for (const name of ["es5", "small"]) {
  describe(`the ${name} script on QuickJS`, () => {
    it("conforms", async () => {
      expect((await getQuickJS()).evalCode(conformanceScript(BUILDS[name], "String"))).to.equal(
        "conforms on portable",
      );
    });

    it("adds one global and patches no built-in", async () => {
      const names =
        "[globalThis, Math, Object, Array.prototype, Object.getPrototypeOf(Int32Array.prototype)].flatMap((o) => Object.getOwnPropertyNames(o))";
      const quickjs = await getQuickJS();
      expect(quickjs.evalCode(`${BUILDS[name].text()};${names}`)).to.have.members([
        ...quickjs.evalCode(names),
        "catacomb",
      ]);
    });
  });
}
