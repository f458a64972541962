import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { minizinc } from "../../../converters/minizinc/index.ts";
import { select } from "../../../src/ir/valuation.ts";
import { exported, hostileProblems } from "../../support/exported.ts";
import { hugeDomains, longAllDifferent, wideTable } from "../../support/large-problems.ts";
import { runs, selections } from "../../support/random-problem.ts";
import { problemFrom } from "../../support/read.ts";
import { wideSelections } from "../../support/wide-problem.ts";

const pair = (flag: string, cost: string) => `p ${flag}\na 1 2\nb 1 2\n# c ${cost} extension a b\n1 2\n`;

describe("forms that fail, or compile slowly, are avoided", () => {
  test.each([
    ["hard permitted tuples are a table", pair("valued", "top"), /^constraint table\(.*^include "table.mzn";/ms],
    ["hard forbidden tuples are clauses", pair("tabu_valued", "top"), "constraint not_listed([v_a, v_b], table_1);"],
    ["a small soft table is a 0/1 array", pair("valued", "2"), /table_1\[v_a, v_b\] = 1.*\[\n {2}0,1,0,0\n/s],
    ["a wide soft table is a disjunction", wideTable("valued", "2"), /= not \(listed\(.*exists\(row/s],
    ["a hard all-different has its own include", longAllDifferent("top", 3), 'include "all_different.mzn";'],
    ["a soft all-different is not reified", longAllDifferent("2", 3), "= not (pairwise_different([v_x0, v_x1, v_x2]))"],
    ["a table without tuples is false", "p\na 1 2\nb 1 2\n# c extension a b\n", /^(?!.*\[\|).*^constraint false;/ms],
    ["names get a prefix", "p\ndomain 1\nvar 1\na'b 1\n", /: v_domain;.*: v_var;.*: v_a_b; % a'b\n/s],
  ])("%s", (_, text, form) => expect(exported(minizinc, text)).toMatch(form));

  test("a maximum is never of an empty list", () => {
    expect(exported(minizinc, "p valued\na 1 2\n", "possibilistic")).toContain("objective = max([\n  0\n]);");
  });

  test("in any export", () => {
    const property = fc.property(fc.oneof(selections(), wideSelections()), (selection) => {
      const model = exported(minizinc, selection);
      expect(model).not.toMatch(/globals\.mzn|\[\|\s*\|\]|(max|sum)\(\[\s*\]\)|\benum\b/);
      expect(model).not.toMatch(/(?<!^constraint )\b(table|all_different)\(/m);
    });
    fc.assert(property, runs(300));
  });
});

test.each([
  ["# c 2147483647 extension a\n1\n", /constraint c needs a weight of 2147483647, and the limit .* is 2147483646/],
  ["# c 2147483646 extension a\n1\n# d 1 extension a\n2\n", /greatest value is 2147483647, and the limit/],
  ["b 0 2147483647\n# c top fct_inf a b\n", /constraint c needs the integer 2147483647, and the limit/],
])("a number that Gecode cannot hold is refused by the call, before any output (%#)", (rest, message) => {
  expect(() => minizinc.write(select(problemFrom(`p valued\na 1 2\n${rest}`)), {})).toThrow(message);
});

test("equal domains and tables are declared once", () => {
  const model = exported(minizinc, "p\na 1 2\nb 1 2\nc 1 2\n# s extension a b\n1 2\n# t extension b c\n1 2\n");
  expect(model.match(/(?<=: )(domain|table)_\d+(?= =)/g)).toEqual(["domain_1", "table_1"]);
});

test.each([
  ["a forbidden table of arity 20", wideTable("tabu_valued", "top"), 3000],
  ["a soft one", wideTable("tabu_valued", "3"), 3000],
  ["an all-different of 1,000 variables", longAllDifferent("top", 1000), 1e5],
  ["a soft one", longAllDifferent("5", 1000), 1e5],
  ["a soft table over domains of 100,000 values", hugeDomains("1 extension x0 x1\n5 7"), 2000],
  ["a difference over three such domains", hugeDomains("1 fct_diffsup x0 x1 x2"), 2000],
])("%s is not expanded to its product", (_, text, most) => {
  expect(exported(minizinc, text).length).toBeLessThan(most);
});

test("whatever the names hold, they stay inside strings and comments, and identifiers stay distinct", () => {
  const code = (model: string) =>
    model
      .replace(/"(?:[^"\\\n]|\\["\\n])*"|%.*/g, "")
      .replace(/\bv_\w*/g, "v")
      .replace(/[\d ,]|\.\./g, "");
  const property = fc.property(hostileProblems(), (problem) => {
    const domain = { values: problem.variables[0].domain.values.map((_, value) => `plain${value}`) };
    const plain = { ...problem, name: "p", variables: problem.variables.map((_, at) => ({ name: `x${at}`, domain })) };
    const model = exported(minizinc, select(problem));
    expect(model).not.toMatch(/(?!\n)[\p{Cc}\p{Cs}\u2028\u202e]/u);
    expect(new Set(model.match(/(?<=^var domain_1: )\w+/gm)).size).toBe(problem.variables.length);
    const constraints = (text: string) => code(text.slice(text.indexOf("\nvar domain_1"), text.indexOf("\noutput [")));
    expect(constraints(model)).toBe(constraints(exported(minizinc, select(plain))));
    expect(code(model)).not.toMatch(/["\\'$&{}]/);
  });
  fc.assert(property, runs(200));
});
