import { normalise } from "../../../src/ir/model.ts";
import { createContext } from "../../../src/solver/context.ts";
import { hardNetwork, satisfyApart } from "../../../src/solver/goals/satisfaction.ts";
import { Incumbent } from "../../../src/solver/incumbent.ts";
import { solve } from "../../../src/solver/solve.ts";
import { finish } from "../../../src/solver/task.ts";
import { costOf } from "../../../src/solver/valued/costs/cost-network.ts";
import { mergeScopes } from "../../../src/solver/valued/costs/merge.ts";

/** A selection as cost tables, with bounds that hold some solution, and its optimum by plain branch and bound. */
export async function costTables(selection) {
  const model = normalise(selection);
  const soft = model.soft.map(({ relation, weight }) => ({ relation, weight: Number(weight) }));
  const constant = model.violated.reduce((sum, { weight }) => sum + Number(weight), 0);
  const network = { ...finish(mergeScopes({ ...hardNetwork(model), soft })), constant };
  const start = finish(satisfyApart(hardNetwork(model), createContext()));
  const bounds = new Incumbent(Infinity);
  bounds.offer(start, costOf(network, start));
  const forced = { packing: false, buckets: false, clusters: false, localSearch: false, neighbourhoods: false };
  return { network, bounds, optimum: Number((await solve(selection, { forced })).cost) };
}
