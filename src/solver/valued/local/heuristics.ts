import type { Context } from "../../context.ts";
import type { Bounds } from "../../network.ts";
import type { Entrant } from "../../task.ts";
import type { CostNetwork } from "../costs/cost-network.ts";
import { LocalSearch } from "./local-search.ts";
import { NeighbourhoodSearch } from "./neighbourhood-search.ts";

/** The methods that look for good solutions, in a race against a search that proves and whose share is 1. */
export function heuristicsFor(network: CostNetwork, bounds: Bounds, context: Context): Entrant<void>[] {
  const { localSearch, neighbourhoods } = context.forced;
  const heuristics: Entrant<void>[] = [];
  if (localSearch !== false) heuristics.push(new LocalSearch(network, bounds, context));
  if (neighbourhoods !== false && network.wide.length === 0) {
    heuristics.push(new NeighbourhoodSearch(network, bounds, context));
  }
  return heuristics;
}
