import fc from "fast-check";
import { expect, test } from "vitest";
import { crosscheck } from "../../src/crosscheck/crosscheck.ts";
import { findSolvers } from "../../src/crosscheck/solvers.ts";
import { enumerate } from "../support/enumerate.ts";
import { describeWith } from "../support/outside-solvers.ts";
import { runs, selections } from "../support/random-problem.ts";
import { wideSelections } from "../support/wide-problem.ts";

const PEERS = ["toulbar2", "gecode", "clasp", "z3"];

describeWith(["toulbar2", "minizinc", "fzn-gecode", "clasp", "z3"], "on random problems", () => {
  test("our solver, enumeration and the outside solvers agree", async () => {
    const peers = (await findSolvers()).filter(({ name }) => PEERS.includes(name));
    const property = fc.asyncProperty(fc.oneof(selections(), wideSelections()), async (selection) => {
      const { cost } = enumerate(selection);
      const { answers } = await crosscheck(selection, peers, { name: "random", seconds: 200 });
      expect(
        answers.map(({ solver, verdict, reason, evaluation }) => [solver, verdict, reason, evaluation?.cost]),
      ).toEqual(["native", ...PEERS].map((solver) => [solver, "agrees", undefined, cost]));
    });
    await fc.assert(property, runs(40));
  });
});
