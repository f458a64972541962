import type { Model } from "../../ir/model.ts";
import type { Assignment } from "../../ir/problem.ts";
import type { Relation } from "../../ir/relation.ts";
import { satisfy } from "../classic/index.ts";
import { decompose, scatter } from "../components.ts";
import type { Context } from "../context.ts";
import type { Network } from "../network.ts";
import { roundRobin, type Task } from "../task.ts";

/** The model's hard constraints, and any others that are to hold. */
export function hardNetwork({ sizes, hard }: Model, others: readonly Relation[] = []): Network {
  return { sizes, hard: hard.map(({ relation }) => relation).concat(others), budgets: [], soft: [] };
}

/** Satisfies each component apart. They take turns, so that a hard one cannot hide that another has no solution. */
export function* satisfyApart(network: Network, context: Context): Task<Assignment | undefined> {
  const { components } = yield* decompose(network);
  const solution = new Int32Array(network.sizes.length);
  const satisfied = yield* roundRobin(components, function* (component): Task<boolean> {
    const local = yield* satisfy(component.network, context);
    if (local !== undefined) scatter(component, local, solution);
    return local !== undefined;
  });
  return satisfied ? solution : undefined;
}
