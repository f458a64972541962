import { makeAscending } from "../classic/structure/ascending.ts";
import type { Context } from "../context.ts";
import { type Bounds, type Network, violatedWeight } from "../network.ts";
import type { Task } from "../task.ts";
import { CoreSearch } from "./cores/core-search.ts";
import { Objective } from "./cores/objective.ts";
import { encode } from "./satisfaction.ts";

/** Core-guided search over any relations. It ends when the bounds meet, which they do too if there is no solution. */
export function* minimiseByCores(original: Network, bounds: Bounds, context: Context): Task<void> {
  const { network, restore } = yield* makeAscending(original);
  const encoder = yield* encode(network, context);
  const { solver, variables } = encoder;
  const { weights, constant } = yield* encoder.weigh(network.soft);
  for (const literal of weights.keys()) solver.branching.prefer(literal);
  const solution = new Int32Array(network.sizes.length);
  const restored = new Int32Array(original.sizes.length);
  const offer = (): void => {
    restore(variables.read(solution), restored);
    bounds.offer(restored, violatedWeight(original.soft, restored));
  };
  yield* new CoreSearch(solver, new Objective(solver, weights, constant), bounds, context, offer).run();
}
