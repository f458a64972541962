import { satisfy } from "../classic/index.ts";
import type { Context } from "../context.ts";
import { allHard, type Bounds, type Network, violatedWeight } from "../network.ts";
import type { Entrant, Task } from "../task.ts";

/** Asks for a cheaper solution until there is none. It suits a network whose difficulty lies in its hard constraints. */
export function* tighten(network: Network, bounds: Bounds, context: Context): Task<void> {
  const total = network.soft.reduce((sum, { weight }) => sum + weight, 0);
  const direct = { ...context, forced: { learning: false, ...context.forced } };
  while (bounds.lower < bounds.upper) {
    const limit = Math.min(total, bounds.upper - 1);
    const budgets = [...network.budgets, { terms: network.soft, limit }];
    const solution = yield* satisfy({ ...network, budgets }, direct);
    if (solution === undefined) bounds.raise(Infinity);
    else bounds.offer(solution, violatedWeight(network.soft, solution));
  }
}

/** Looks for a solution that costs nothing, as if every constraint were hard, for as long as there may be one. */
export function costFreeSearch(network: Network, bounds: Bounds, context: Context, delay: number): Entrant<void> {
  function* search(): Task<void> {
    // The race reads the share now, before any work has been done.
    yield 0;
    const solution = yield* satisfy(allHard(network), context);
    if (solution !== undefined) return bounds.offer(solution, 0);
    bounds.raise(network.soft.reduce((least, { weight }) => Math.min(least, weight), Infinity));
    while (bounds.lower < bounds.upper) yield 0;
  }
  return {
    task: search(),
    delay,
    get share(): number {
      return bounds.lower === 0 ? 0.5 : 0;
    },
  };
}
