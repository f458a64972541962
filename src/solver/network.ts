import type { Assignment } from "../ir/problem.ts";
import { holds, type Relation } from "../ir/relation.ts";

export interface WeightedRelation {
  readonly relation: Relation;
  /** A positive integer. The weights of one list sum to less than 2^52. */
  readonly weight: number;
}

/** A hard constraint: the weights of the violated terms sum to `limit` at most. */
export interface Budget {
  readonly terms: readonly WeightedRelation[];
  readonly limit: number;
}

/** What a search method works on: plain data, with relations in the normal form of `Model` and no empty domain. */
export interface Network {
  readonly sizes: Int32Array;
  readonly hard: readonly Relation[];
  readonly budgets: readonly Budget[];
  /** The sum of the violated weights is minimised. Methods that only satisfy ignore these. */
  readonly soft: readonly WeightedRelation[];
}

export function violatedWeight(terms: readonly WeightedRelation[], assignment: Assignment): number {
  return terms.reduce((sum, { relation, weight }) => (holds(relation, assignment) ? sum : sum + weight), 0);
}

export function allHard(network: Network): Network {
  return { ...network, hard: network.hard.concat(network.soft.map(({ relation }) => relation)), soft: [] };
}

/** The bounds that the methods working on one network share. */
export interface Bounds {
  /** Only solutions that cost less are wanted. It may fall whenever a task pauses. */
  readonly upper: number;
  /** No solution costs less. */
  readonly lower: number;
  /** The best solution offered here, once there is one. Another method may have brought `upper` below its cost. */
  readonly best: Assignment | undefined;
  /** Reports a solution, which is copied, with its exact cost. One that is no better is ignored. */
  offer(assignment: Assignment, cost: number): void;
  /** Reports that no solution costs less than `lower`, which is capped at `upper`. */
  raise(lower: number): void;
}
