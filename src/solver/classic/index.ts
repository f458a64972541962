import type { Assignment } from "../../ir/problem.ts";
import type { Context } from "../context.ts";
import { enumerateByLearning, satisfyByLearning } from "../learning/satisfaction.ts";
import type { Network } from "../network.ts";
import type { Task } from "../task.ts";
import {
  countByArcConsistency,
  createTreeSearch,
  enumerateByArcConsistency,
  satisfyByArcConsistency,
} from "./search/arc-consistency.ts";
import { DivisibleSatisfaction, type PreparedSearch } from "./search/divisible.ts";
import { makeAscending } from "./structure/ascending.ts";

export function* satisfy(original: Network, context: Context): Task<Assignment | undefined> {
  const { network, restore } = yield* makeAscending({ ...original, soft: [] });
  const solution = yield* (
    (context.forced.learning ?? network.hard.some((relation) => relation.kind === "distance"))
      ? satisfyByLearning
      : satisfyByArcConsistency
  )(network, context);
  return solution && restore(solution, new Int32Array(original.sizes.length));
}

export function* enumerate(original: Network, context: Context): Generator<number | Assignment, void> {
  const { network, restore } = yield* makeAscending({ ...original, soft: [] });
  const solution = new Int32Array(original.sizes.length);
  for (const step of ((context.forced.learning ?? network.budgets.length > 0)
    ? enumerateByLearning
    : enumerateByArcConsistency)(network, context)) {
    yield typeof step === "number" ? step : restore(step, solution);
  }
}

export function* count(original: Network, context: Context): Task<bigint> {
  const { network } = yield* makeAscending({ ...original, soft: [] });
  return yield* countByArcConsistency(network, context);
}

export function isDivisible(network: Network, _context: Context): boolean {
  return network.budgets.length === 0 && network.hard.every((relation) => relation.kind === "table");
}

export function divisibleSatisfaction(original: Network, context: Context): DivisibleSatisfaction {
  function* prepare(): Task<PreparedSearch> {
    const { network, restore } = yield* makeAscending({ ...original, soft: [] });
    const search = yield* createTreeSearch(network, context, true);
    const solution = (): Assignment =>
      restore(search.readSolution(new Int32Array(network.sizes.length)), new Int32Array(original.sizes.length));
    return { search, solution };
  }
  return new DivisibleSatisfaction(prepare());
}
