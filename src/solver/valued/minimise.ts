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
import { costFreeSearch, tighten } from "./tightening.ts";

/** The ticks that branch and bound has to itself, so that an easy network pays for no other method. */
const HEAD_START = 20_000_000;

/** Brings the bounds of a connected network together, by the methods that suit its structure. */
export function* minimise(network: Network, bounds: Bounds, context: Context): Task<void> {
  const { forced } = context;
  if (forced.cores) return yield* minimiseByCores(network, bounds, context);
  if (forced.tightening) return yield* tighten(network, bounds, context);
  const merged = yield* mergeScopes(network);
  const packing = merged && forced.packing !== false && recognisePacking(merged);
  if (packing) return yield* minimisePacking(packing, bounds, context);

  const unaided = { ...context, team: undefined };
  const delay = merged && !forced.race ? HEAD_START : 0;
  const entrants = [costFreeSearch(network, bounds, unaided, delay)];
  if (merged) entrants.push({ task: minimiseCosts(merged, bounds, context), share: 1 });
  // Soft arc consistency sees little of a constraint on three variables or more.
  if (!merged || merged.wide.length > 0) {
    entrants.push({ task: minimiseByCores(network, bounds, unaided), share: 1, delay: forced.race ? 0 : HEAD_START });
    if (network.soft.every(({ relation }) => relation.scope.length === 1)) {
      entrants.push({ task: tighten(network, bounds, unaided), share: 1, delay });
    }
  }
  yield* race(entrants);
}

function* minimisePacking({ packing, restore }: RecognisedPacking, original: Bounds, context: Context): Task<void> {
  const bounds = new TranslatedBounds(original, restore);
  const { forced, statistics, seed } = context;
  const entrants = [
    { isOn: forced.russianDoll, task: russianDoll(packing, bounds, statistics), share: 2 },
    { isOn: forced.coverSearch, task: coverSearch(packing, bounds, statistics), share: 1 },
    { isOn: forced.localSearch, task: annealPacking(packing, bounds, seed), share: 1 },
  ];
  yield* race(entrants.filter(({ isOn }) => isOn !== false));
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
