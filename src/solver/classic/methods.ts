import type { Relation } from "../../ir/relation.ts";
import type { Context } from "../context.ts";
import type { Network } from "../network.ts";
import { isDisjunction } from "./structure/machines.ts";

export interface Choice {
  readonly method: "arcConsistency" | "learning";
  /** Its part in the race. The method whose share is 1 or more may use other threads. */
  readonly share: number;
  /** How long it lets the other run first, as in `Entrant`. */
  readonly delay: number;
}

/** A disjunction on more pairs of values than this is better decided by its order than by its values. */
const MOST_PAIRS = 64 * 64;
const HEAD_START = 8_000_000;
const TICKS_PER_RELATION = 3000;
const TICKS_PER_VALUE = 200;

/** Clauses take time and memory to set up, so other methods get about as long to settle an easy network alone. */
export function delayOfLearning({ sizes, hard, soft }: Network): number {
  const values = sizes.reduce((sum, size) => sum + size, 0);
  return HEAD_START + TICKS_PER_RELATION * (hard.length + soft.length) + TICKS_PER_VALUE * values;
}

/** Says which searches look for a solution of a network, by what most of its constraints are like. */
export function chooseMethods(network: Network, { forced }: Context): Choice[] {
  const { sizes, hard, budgets } = network;
  const alone = (method: Choice["method"]): Choice[] => [{ method, share: 1, delay: 0 }];
  if (forced.learning !== undefined) return alone(forced.learning ? "learning" : "arcConsistency");
  const relations = hard.filter(({ scope }) => scope.length > 1);
  const partOf = (test: (relation: Relation) => boolean): number => relations.filter(test).length / relations.length;
  const isWideChoice = (relation: Relation): boolean =>
    isDisjunction(relation) && sizes[relation.scope[0]] * sizes[relation.scope[1]] > MOST_PAIRS;
  if (partOf(isWideChoice) > 0.2) return alone("learning");

  // Dense tables and disequalities of sums give long clauses that are seldom used again.
  const resistsLearning = (relation: Relation): boolean =>
    relation.kind === "table"
      ? relation.count > 2 * sizes[relation.scope[0]]
      : relation.kind === "linear" && relation.operator === "ne" && relation.scope.length > 2;
  const learningLeads = budgets.length > 0 || partOf(resistsLearning) < 0.5;
  const delay = forced.race ? 0 : delayOfLearning(network);
  return [
    { method: "arcConsistency", share: learningLeads ? 0.3 : 1, delay: 0 },
    { method: "learning", share: learningLeads ? 1 : 0.02, delay: learningLeads ? delay / 0.3 : 20 * delay },
  ];
}
