import type { Constraint, Instance, Problem, Valuation } from "./problem.ts";

export { VALUATIONS, type Valuation } from "./problem.ts";

/** One instance of a problem under one valuation: the thing that is solved, exported or judged. */
export interface Selection {
  readonly problem: Problem;
  readonly instance: Instance;
  readonly valuation: Valuation;
}

export interface Level {
  readonly priority: bigint;
  readonly violated: number;
}

/** Levels under `lexicographic`, highest first and without zero counts; else one number, in the units of `weightOf`. */
export type Cost = bigint | readonly Level[];

export function select(problem: Problem, instance: Instance = problem.instances[0], valuation?: Valuation): Selection {
  return {
    problem,
    instance,
    valuation: valuation ?? problem.defaultValuation ?? (problem.valued ? "additive" : "classic"),
  };
}

/** What violating the constraint weighs under the valuation; `top` if it must hold. */
export function weightOf({ problem, valuation }: Selection, constraint: Constraint): bigint | "top" {
  if (valuation === "classic") return "top";
  if (valuation !== "maxcsp") return constraint.cost;
  return problem.valued && constraint.cost === "top" ? "top" : 1n;
}

/** The cost that no solution reaches, if the problem sets one and the valuation heeds it. */
export function upperBoundOf({ problem, valuation }: Selection): bigint | undefined {
  return valuation === "additive" ? problem.upperBound : undefined;
}

/** The cost of violating soft constraints of these weights. */
export function combineWeights(valuation: Valuation, weights: readonly bigint[]): Cost {
  if (valuation === "possibilistic") return weights.reduce((most, weight) => (weight > most ? weight : most), 0n);
  if (valuation !== "lexicographic") return weights.reduce((sum, weight) => sum + weight, 0n);
  const counts = new Map<bigint, number>();
  for (const weight of weights) if (weight > 0n) counts.set(weight, (counts.get(weight) ?? 0) + 1);
  return [...counts]
    .map(([priority, violated]) => ({ priority, violated }))
    .sort((first, second) => compareIntegers(second.priority, first.priority));
}

export function compareIntegers(first: bigint, second: bigint): number {
  if (first === second) return 0;
  return first < second ? -1 : 1;
}

/** Negative if the first is better. Both come from one valuation. */
export function compareCosts(first: Cost, second: Cost): number {
  if (typeof first === "bigint" || typeof second === "bigint")
    return compareIntegers(first as bigint, second as bigint);
  for (let index = 0; index < first.length && index < second.length; index++) {
    const order =
      compareIntegers(first[index].priority, second[index].priority) || first[index].violated - second[index].violated;
    if (order !== 0) return order;
  }
  return first.length - second.length;
}

/**
 * A weight for each priority such that sums of weights order assignments as `lexicographic` does:
 * one violation outweighs all those below it. `priorities` has an entry for each soft constraint.
 * The weights grow geometrically, so they come one by one, lowest priority first, and the caller may stop.
 */
export function* lexicographicWeights(priorities: readonly bigint[]): Generator<[priority: bigint, weight: bigint]> {
  let weight = 1n;
  for (const { priority, violated } of (combineWeights("lexicographic", priorities) as Level[]).toReversed()) {
    yield [priority, weight];
    weight *= BigInt(violated + 1);
  }
}

/** How many decimal places this selection's weights and costs have. */
export function decimalsOf({ problem, valuation }: Selection): number {
  return valuation === "maxcsp" ? 0 : problem.costDecimals;
}

/** The exact decimal text of `units` × 10^−`decimals`, which is also a JSON number. */
export function formatDecimal(units: bigint, decimals: number): string {
  const digits = units.toString().padStart(decimals + 1, "0");
  const fraction = digits.slice(digits.length - decimals).replace(/0+$/, "");
  return digits.slice(0, digits.length - decimals) + (fraction === "" ? "" : `.${fraction}`);
}

/** A cost for people: `0.3`, or `2×100 + 1×10` for two violations at priority 100 and one at 10. */
export function formatCost(selection: Selection, cost: Cost): string {
  const decimals = decimalsOf(selection);
  if (typeof cost === "bigint") return formatDecimal(cost, decimals);
  return cost.map(({ priority, violated }) => `${violated}×${formatDecimal(priority, decimals)}`).join(" + ") || "0";
}
