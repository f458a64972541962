import { expect, test } from "vitest";
import { type Answer, evaluated } from "../../src/crosscheck/answer.ts";
import { judge } from "../../src/crosscheck/judge.ts";
import { select } from "../../src/ir/valuation.ts";
import { problemFrom } from "../support/read.ts";

// Value 0 costs 2, value 1 costs 5, and value 2 is no solution.
const selection = select(
  problemFrom("p tabu_valued\nx 0 1 2\n# a 2 extension x\n0\n# b 5 extension x\n1\n# hard top extension x\n2\n"),
);

function answer(end, status, value?, more = {}): Answer {
  const assignment = value === undefined ? undefined : Int32Array.of(value);
  return evaluated(selection, { solver: "other", end, claim: { status, assignment, ...more } });
}

const PROOF = { ...answer("finished", "optimal", 0, { cost: 2n }), solver: "native" };

test.each([
  ["the same optimum", answer("finished", "optimal", 0, { cost: 2n }), "agree: agrees agrees"],
  ["a time-out with nothing", answer("timeout", "unknown"), "inconclusive: unconfirmed timeout"],
  [
    "a time-out with loose bounds",
    answer("timeout", "satisfiable", 1, { lowerBound: 2n }),
    "inconclusive: unconfirmed timeout",
  ],
  [
    "a time-out whose model overpays",
    answer("timeout", "satisfiable", 0, { cost: 7n }),
    "inconclusive: unconfirmed timeout",
  ],
  ["a crash", answer("crashed", "unknown"), "inconclusive: unconfirmed crashed"],
  [
    "the optimum with no solution",
    answer("unreadable", "optimal", undefined, { cost: 2n }),
    "inconclusive: unconfirmed unreadable",
  ],
  [
    "a bound that excludes our solution",
    answer("timeout", "unknown", undefined, { lowerBound: 3n }),
    "disagree: unconfirmed wrong",
  ],
  ["a worse optimum", answer("finished", "optimal", 1, { cost: 5n }), "disagree: unconfirmed wrong"],
  ["no solution", answer("finished", "unsatisfiable"), "disagree: unconfirmed wrong"],
  ["a violated hard constraint", answer("timeout", "satisfiable", 2), "disagree: unconfirmed wrong"],
  ["a cost below its solution's", answer("timeout", "satisfiable", 1, { cost: 4n }), "disagree: unconfirmed wrong"],
  [
    "an optimum above its solution's cost",
    answer("finished", "optimal", 0, { cost: 3n }),
    "disagree: unconfirmed wrong",
  ],
  [
    "a better cost that is not shown",
    answer("unreadable", "optimal", undefined, { cost: 1n }),
    "disagree: disagrees disagrees",
  ],
])("beside our proof, %s", (_, other, expected) => {
  const { verdict, answers } = judge(selection, [PROOF, other]);
  expect(`${verdict}: ${answers.map((each) => each.verdict).join(" ")}`).toBe(expected);
});

test("the native solver is judged like any other", () => {
  const ours = { ...answer("finished", "optimal", 1, { cost: 5n }), solver: "native" };
  expect(judge(selection, [ours, answer("timeout", "satisfiable", 0)]).answers[0]).toMatchObject({
    verdict: "wrong",
    reason: "it says no solution costs less than 5, and other has one that costs 2",
  });
});

test("alone, it agrees with nobody", () => {
  expect(judge(selection, [PROOF]).verdict).toBe("inconclusive");
});
