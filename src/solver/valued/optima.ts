import type { Assignment } from "../../ir/problem.ts";
import { enumerate } from "../classic/index.ts";
import type { Context } from "../context.ts";
import type { Network } from "../network.ts";
import { SLICE } from "../task.ts";
import { mergeScopes } from "./costs/merge.ts";
import { reduce } from "./costs/reduce.ts";
import { DepthFirst, type Halt } from "./search/depth-first.ts";

/** Yields ticks, and once each the solutions that cost `optimum`. */
export function* listOptima(network: Network, optimum: number, context: Context): Generator<number | Assignment, void> {
  const merged = context.forced.branchAndBound === false ? undefined : yield* mergeScopes(network);
  if (merged === undefined) {
    const budgets = [...network.budgets, { terms: network.soft, limit: optimum }];
    return yield* enumerate({ ...network, budgets, soft: [] }, context);
  }
  const { network: reduced, restore } = yield* reduce(merged, "all", context);
  const search = new DepthFirst(reduced, optimum + 1, context.statistics);
  try {
    search.begin(new Int32Array(0), 0);
    for (let halt: Halt = "paused"; halt !== "exhausted"; ) {
      const before = search.ticks;
      halt = search.run(before + SLICE, Infinity);
      yield search.ticks - before;
      if (halt === "solution") yield restore(search.solution);
    }
  } finally {
    search.release();
  }
}
