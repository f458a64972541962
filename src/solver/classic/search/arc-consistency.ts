import type { Assignment } from "../../../ir/problem.ts";
import type { Context } from "../../context.ts";
import type { Network } from "../../network.ts";
import type { Task } from "../../task.ts";
import { buildConstraints } from "../propagators/build.ts";
import { type Decisions, IMPOSED } from "./decisions.ts";
import { loosenessIn } from "./looseness.ts";
import { TreeSearch } from "./tree-search.ts";

const WHOLE_SPACE = new Int32Array(0);

/** In this file all keys must ascend. */
export function* createTreeSearch(network: Network, context: Context, mayRestart: boolean): Task<TreeSearch> {
  return new TreeSearch(network.sizes, yield* buildConstraints(network, context), context, mayRestart);
}

export function* enumerateByArcConsistency(network: Network, context: Context): Generator<number | Assignment, void> {
  const search = yield* createTreeSearch(network, context, false);
  const solution = new Int32Array(network.sizes.length);
  search.accept(WHOLE_SPACE);
  for (let step = search.advance(); step !== "exhausted"; step = search.advance()) {
    yield search.ticks;
    if (step === "solution") yield search.readSolution(solution);
  }
}

export function* countByArcConsistency(network: Network, context: Context): Task<bigint> {
  const constraints = yield* buildConstraints(network, context);
  const search = new TreeSearch(network.sizes, constraints, context, false, loosenessIn(constraints));
  let total = 0n;
  search.accept(WHOLE_SPACE);
  for (let step = search.advance(); step !== "exhausted"; step = search.advance()) {
    if (step === "solution") total += multiplicity(search.decisions);
    yield search.ticks + search.decisions.length;
  }
  return total;
}

/** How many solutions a leaf stands for. */
function multiplicity({ items, length }: Decisions): bigint {
  let product = 1n;
  for (let place = 0; place < length; place += 3) if (items[place] === IMPOSED) product *= BigInt(items[place + 2]);
  return product;
}
