import type { DivisibleSearch } from "../branch.ts";
import { createTreeSearch } from "../classic/search/arc-consistency.ts";
import { DivisibleSatisfaction } from "../classic/search/divisible.ts";
import type { Context } from "../context.ts";
import { createLearningSearch } from "../learning/satisfaction.ts";
import type { Bounds, Network } from "../network.ts";
import type { CostNetwork } from "../valued/costs/cost-network.ts";
import { heuristicsFor } from "../valued/local/heuristics.ts";
import { CoverSearch } from "../valued/packing/cover-search.ts";
import type { Packing } from "../valued/packing/packing.ts";
import { AidedSearch } from "../valued/search/aided.ts";
import { BestFirst } from "../valued/search/best-first.ts";

/** A tree search as plain data, from which any thread can build its twin. */
export type Job =
  | { readonly kind: "arcConsistency" | "learning"; readonly network: Network }
  | { readonly kind: "minimise"; readonly network: CostNetwork }
  | { readonly kind: "cover"; readonly packing: Packing };

/** The search reports to `bounds`. */
export function createSearch(job: Job, bounds: Bounds, context: Context): DivisibleSearch {
  if (job.kind === "minimise") {
    return new AidedSearch(new BestFirst(job.network, bounds, context), heuristicsFor(job.network, bounds, context));
  }
  if (job.kind === "cover") return new CoverSearch(job.packing, bounds, context.statistics);
  const { kind, network } = job;
  const preparation =
    kind === "learning" ? createLearningSearch(network, context) : createTreeSearch(network, context, true);
  return new DivisibleSatisfaction(preparation, network.sizes.length, bounds);
}
