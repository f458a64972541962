import type { Assignment } from "../../ir/problem.ts";
import type { Context } from "../context.ts";
import { Incumbent } from "../incumbent.ts";
import { enumerateByLearning } from "../learning/satisfaction.ts";
import type { Network } from "../network.ts";
import { divide } from "../parallel/divide.ts";
import { createSearch, type Job } from "../parallel/job.ts";
import { race, type Task } from "../task.ts";
import { chooseMethods } from "./methods.ts";
import { countByArcConsistency, enumerateByArcConsistency } from "./search/arc-consistency.ts";
import { assignGreedily } from "./search/greedy.ts";
import { type AscendingNetwork, makeAscending } from "./structure/ascending.ts";
import { gatherDifferences } from "./structure/differences.ts";

/** Finds one solution of the hard constraints and budgets, if there is any. */
export function* satisfy(original: Network, context: Context): Task<Assignment | undefined> {
  const { forced } = context;
  const lucky = (forced.greedy ?? forced.learning === undefined) && (yield* assignGreedily(original));
  if (lucky) return lucky;
  const { network, restore } = yield* prepare(original, context);
  const bounds = new Incumbent(1);
  const entrants = chooseMethods(network, context).map(({ method, share, delay }) => {
    const job: Job = { kind: method, network };
    const task = divide(share >= 1 ? job : undefined, createSearch(job, bounds, context), bounds, context);
    return { task, share, delay };
  });
  yield* race(entrants);
  return bounds.best && restore(bounds.best, new Int32Array(original.sizes.length));
}

/** Yields ticks, and each solution in one reused array. */
export function* enumerate(original: Network, context: Context): Generator<number | Assignment, void> {
  const { network, restore } = yield* prepare(original, context);
  const solution = new Int32Array(original.sizes.length);
  const learns = context.forced.learning ?? network.budgets.length > 0;
  for (const step of (learns ? enumerateByLearning : enumerateByArcConsistency)(network, context)) {
    yield typeof step === "number" ? step : restore(step, solution);
  }
}

export function* count(original: Network, context: Context): Task<bigint> {
  const { network } = yield* prepare(original, context);
  return yield* countByArcConsistency(network, context);
}

function* prepare(original: Network, { forced }: Context): Task<AscendingNetwork> {
  const { network, restore } = yield* makeAscending({ ...original, soft: [] });
  return { network: forced.cliques === false ? network : yield* gatherDifferences(network), restore };
}
