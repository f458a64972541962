import fc from "fast-check";
import { expect, it } from "vitest";
import { createContext } from "../../../src/solver/context.ts";
import { divide } from "../../../src/solver/parallel/divide.ts";
import { finish } from "../../../src/solver/task.ts";
import { ClusterBounds } from "../../../src/solver/valued/clusters/index.ts";
import { costOf } from "../../../src/solver/valued/costs/cost-network.ts";
import { BestFirst } from "../../../src/solver/valued/search/best-first.ts";
import { runs } from "../../support/random-problem.ts";
import { seeds } from "../classic/networks.ts";
import { frequencies, photographs, tables } from "../families.ts";
import { costTables } from "./networks.ts";

const context = createContext();

function* branchAndBound(network, bounds) {
  const ordered = network.binary.map((matrix) => {
    const { first, second, costs } = matrix;
    const [rows, columns] = [network.unary[first].length, network.unary[second].length];
    const turned = costs.map((_, cell) => costs[(cell % rows) * columns + Math.floor(cell / rows)]);
    return first < second ? matrix : { first: second, second: first, costs: turned };
  });
  const search = new BestFirst({ ...network, binary: ordered }, bounds, context);
  yield* divide(undefined, search, bounds, context);
  search.release();
}

it.each([
  ["frequencies", (seed) => frequencies(seed, 12, 5)],
  ["tables", (seed) => tables(seed, 14, 4, 9)],
  ["photographs", (seed) => photographs(seed, 16)],
])("clusters alone turn any solution of %s into an optimal one, and prove it", async (_, make) => {
  const property = fc.asyncProperty(seeds, async (seed) => {
    const { network, bounds, optimum } = await costTables(make(seed));
    fc.pre(network.wide.length === 0);
    finish(new ClusterBounds(network, bounds, branchAndBound, true).task);
    expect([bounds.lower, costOf(network, bounds.best)]).toEqual([optimum, optimum]);
  });
  await fc.assert(property, runs(25));
});
