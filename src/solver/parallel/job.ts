import type { DivisibleSearch } from "../branch.ts";
import { divisibleSatisfaction } from "../classic/index.ts";
import type { Context } from "../context.ts";
import type { Bounds, Network } from "../network.ts";
import type { CostNetwork } from "../valued/costs/cost-network.ts";
import { BestFirst } from "../valued/search/best-first.ts";

/** A tree search as plain data, from which any thread can build its twin. */
export type Job =
  | { readonly kind: "satisfy"; readonly network: Network }
  | { readonly kind: "minimise"; readonly network: CostNetwork };

/** The search reports to `bounds`. Satisfying is minimising where every solution costs 0. */
export function createSearch(job: Job, bounds: Bounds, context: Context): DivisibleSearch {
  if (job.kind === "minimise") return new BestFirst(job.network, bounds, context);
  const search = divisibleSatisfaction(job.network, context);
  return {
    accept: (branch) => search.accept(branch),
    donate: () => search.donate(),
    advance: () => {
      const ticks = search.advance();
      if (search.solution !== undefined) bounds.offer(search.solution, 0);
      return ticks;
    },
    get exhausted(): boolean {
      return search.exhausted || bounds.upper === 0;
    },
  };
}
