import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { count, enumerate, satisfy } from "../../../src/solver/classic/index.ts";
import { createContext } from "../../../src/solver/context.ts";
import { finish } from "../../../src/solver/task.ts";
import { runs } from "../../support/random-problem.ts";
import { allSolutions, isSolution, seeds, smallNetwork } from "./networks.ts";

const SETTINGS = [
  {},
  { greedy: false, race: true },
  { learning: false, binarySupports: true, joinedSupports: true, compactTables: true, matching: true, restarts: true },
  { learning: false, binarySupports: false, compactTables: false, matching: false, tournament: true, restarts: true },
  { learning: false, binarySupports: false, compactTables: true, restarts: false },
  { learning: true },
  { learning: true, valueLiterals: false, restarts: true },
  { learning: true, tableClauses: false },
  { learning: true, valueLiterals: true, supportClauses: true, forgetting: true },
];

describe.each(SETTINGS)("with %o forced", (forced) => {
  it("finds, lists and counts what enumeration does", () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const network = smallNetwork(seed);
        const expected = allSolutions(network).map(String);
        fc.pre(expected.length < 3000);
        const context = createContext(seed, forced);
        const solution = finish(satisfy(network, context));
        expect(solution && isSolution(network, solution)).toBe(expected.length > 0 ? true : undefined);
        expect(finish(count(network, context))).toBe(BigInt(expected.length));
        const listed = [];
        for (const step of enumerate(network, context)) if (typeof step !== "number") listed.push(String(step));
        expect(listed.sort().join(" ")).toBe(expected.sort().join(" "));
      }),
      runs(150),
    );
  });
});
