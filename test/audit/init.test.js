import { expect } from "chai";
import { buildSync } from "esbuild";

/** Whether a bundle of these exports has the sanitizer, the report, the profile and the picture. */
function linked(names) {
  const contents = `export { ${names} } from "catacomb-mp/portable";`;
  const options = { stdin: { contents, resolveDir: "." }, bundle: true, write: false };
  const { text } = buildSync({ ...options, format: "esm" }).outputFiles[0];
  return ["stackTraceLimit", "no leaks", "selfSize", "#d55e00"].map((sign) => text.includes(sign));
}

describe("a bundle", () => {
  it("has only the parts of auditing that it imports", () => {
    expect(linked("mp_add")).to.deep.equal([false, false, false, false]);
    expect(linked("mparena_init")).to.deep.equal([true, false, false, false]);
    expect(linked("mparena_report, mparena_profile, mparena_svg")).not.to.include(false);
  });
});
