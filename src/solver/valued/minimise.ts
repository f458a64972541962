import { delayOfLearning } from "../classic/methods.ts";
import type { Context } from "../context.ts";
import { TranslatedBounds } from "../incumbent.ts";
import { minimiseByCores } from "../learning/index.ts";
import type { Bounds, Network } from "../network.ts";
import { divide } from "../parallel/divide.ts";
import { type Entrant, race, type Task } from "../task.ts";
import { BucketElimination } from "./buckets/index.ts";
import { ClusterBounds, type Minimiser } from "./clusters/index.ts";
import type { CostNetwork } from "./costs/cost-network.ts";
import { mergeScopes } from "./costs/merge.ts";
import { reduce } from "./costs/reduce.ts";
import { heuristicsFor } from "./local/heuristics.ts";
import { CoverSearch } from "./packing/cover-search.ts";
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
  const packing = merged && forced.packing !== false && (yield* recognisePacking(merged));
  if (packing) return yield* minimisePacking(packing, bounds, context);

  const unaided = { ...context, team: undefined };
  const delay = merged && !forced.race ? HEAD_START : 0;
  const entrants = [costFreeSearch(network, bounds, unaided, delay)];
  if (merged) entrants.push({ task: minimiseCosts(merged, bounds, context), share: 1 });
  // Soft arc consistency sees little of a constraint on three variables or more.
  if (!merged || merged.wide.length > 0) {
    entrants.push({
      task: minimiseByCores(network, bounds, unaided),
      share: 1,
      delay: forced.race ? 0 : Math.max(HEAD_START, delayOfLearning(network)),
    });
    if (network.soft.every(({ relation }) => relation.scope.length === 1)) {
      entrants.push({ task: tighten(network, bounds, unaided), share: 1, delay });
    }
  }
  yield* race(entrants);
}

function* minimisePacking({ packing, restore }: RecognisedPacking, original: Bounds, context: Context): Task<void> {
  const bounds = new TranslatedBounds(original, restore);
  const { forced, statistics, seed, team } = context;
  const cover = divide({ kind: "cover", packing }, new CoverSearch(packing, bounds, statistics), bounds, context);
  // Russian dolls cannot be shared, so once other threads search by covers, this one is mostly theirs.
  const lesser = (task: Task<void>): Entrant<void> => ({
    task,
    get share(): number {
      return team?.isEngaged ? 0.25 : 1;
    },
  });
  const entrants: Entrant<void>[] = [];
  if (forced.russianDoll !== false) entrants.push({ task: russianDoll(packing, bounds, statistics), share: 2 });
  if (forced.coverSearch !== false) entrants.push(lesser(cover));
  if (forced.localSearch !== false) entrants.push(lesser(annealPacking(packing, bounds, seed)));
  yield* race(entrants);
}

function* minimiseCosts(merged: CostNetwork, original: Bounds, context: Context): Task<void> {
  const { forced } = context;
  const { network, restore } = yield* reduce(merged, "one", context);
  const bounds = new TranslatedBounds(original, restore);
  const search = new BestFirst(network, bounds, context);
  const minimisePart: Minimiser = (part, own) =>
    minimiseCosts(part, own, { ...context, forced: { ...forced, clusters: false } });
  const entrants: Entrant<void>[] = [];
  if (forced.buckets !== false) entrants.push(new BucketElimination(network, bounds, forced.buckets === true));
  entrants.push({ task: divide({ kind: "minimise", network }, search, bounds, context), share: 1 });
  entrants.push(...heuristicsFor(network, bounds, context));
  if (network.wide.length === 0 && forced.clusters !== false) {
    entrants.push(new ClusterBounds(network, bounds, minimisePart, forced.clusters === true));
  }
  try {
    yield* race(entrants);
  } finally {
    search.release();
  }
}
