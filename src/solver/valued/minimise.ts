import type { Context } from "../context.ts";
import { TranslatedBounds } from "../incumbent.ts";
import { minimiseByCores } from "../learning/index.ts";
import type { Bounds, Network } from "../network.ts";
import { divide } from "../parallel/divide.ts";
import { race, type Task } from "../task.ts";
import type { CostNetwork } from "./costs/cost-network.ts";
import { mergeScopes } from "./costs/merge.ts";
import { reduce } from "./costs/reduce.ts";
import { LocalSearch } from "./local/index.ts";
import { coverSearch } from "./packing/cover-search.ts";
import { type RecognisedPacking, recognisePacking } from "./packing/packing.ts";
import { russianDoll } from "./packing/russian-doll.ts";
import { annealPacking } from "./packing/swap-annealing.ts";
import { BestFirst } from "./search/best-first.ts";

/** Brings the bounds of a connected network together, by the methods that suit its structure. */
export function* minimise(network: Network, bounds: Bounds, context: Context): Task<void> {
  const merged = context.forced.cores ? undefined : yield* mergeScopes(network);
  if (merged === undefined) return yield* minimiseByCores(network, bounds, context);
  const packing = context.forced.packing === false ? undefined : recognisePacking(merged);
  yield* packing ? minimisePacking(packing, bounds, context) : minimiseCosts(merged, bounds, context);
}

function* minimisePacking({ packing, restore }: RecognisedPacking, original: Bounds, context: Context): Task<void> {
  const bounds = new TranslatedBounds(original, restore);
  yield* race([
    { task: russianDoll(packing, bounds, context.statistics), share: 2 },
    { task: coverSearch(packing, bounds, context.statistics), share: 1 },
    { task: annealPacking(packing, bounds, context.seed), share: 1 },
  ]);
}

function* minimiseCosts(merged: CostNetwork, original: Bounds, context: Context): Task<void> {
  const { network, restore } = yield* reduce(merged, "one", context);
  const bounds = new TranslatedBounds(original, restore);
  const search = new BestFirst(network, bounds, context);
  const entrants = [{ task: divide({ kind: "minimise", network }, search, bounds, context), share: 1 }];
  if (context.forced.localSearch !== false) entrants.push(new LocalSearch(network, bounds, context));
  try {
    yield* race(entrants);
  } finally {
    search.release();
  }
}
