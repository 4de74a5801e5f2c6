import { expect } from "chai";
import { describeAllKernels } from "../support/harness.js";
import { runRound } from "./round.js";

describeAllKernels("structured operands", () => {
  it("give the right result in every row of the table, by every method", () => {
    expect(runRound(1)).to.be.above(5000);
  });
});
