import type { Statistics } from "../../context.ts";
import type { Bounds } from "../../network.ts";
import { SLICE, type Task } from "../../task.ts";
import { ChoiceStack } from "./choice-stack.ts";
import { lowestBit } from "./conflict-bits.ts";
import type { Packing } from "./packing.ts";

/**
 * Branch and bound as for maximum clique (Tomita and Seki, 2003; San Segundo, Rodríguez-Losada and Jiménez, 2011):
 * cliques cover as many candidates as cannot beat the best, and only the others are branched on.
 */
export function* coverSearch(packing: Packing, bounds: Bounds, statistics: Statistics): Task<void> {
  const order = mostConflictedLast(packing);
  yield order.length * order.length;
  const search = new CoverSearch(new ChoiceStack(packing, order, bounds, statistics));
  while (bounds.lower < bounds.upper && search.advance(packing.emptyCost - bounds.upper))
    yield search.stack.collectTicks();
  bounds.raise(Infinity);
}

/** The items that exclude most of the others are branched on first, as they leave the smallest searches. */
function mostConflictedLast({ gains, conflicts }: Packing): number[] {
  const excluded = conflicts.map((others) => others.reduce((sum, other) => sum + gains[other], 0));
  const remaining = new Set(gains.keys());
  const order: number[] = [];
  while (remaining.size > 0) {
    let worst = -1;
    for (const item of remaining) if (worst < 0 || excluded[item] > excluded[worst]) worst = item;
    for (const other of conflicts[worst]) excluded[other] -= gains[worst];
    remaining.delete(worst);
    order.push(worst);
  }
  return order.reverse();
}

class CoverSearch {
  readonly stack: ChoiceStack;
  /** For each depth, the candidates still to be branched on, as a row of bits. */
  private readonly branches: Int32Array;
  /** For each depth, the best gain when its branches were chosen; −1 on arrival. */
  private readonly chosenAt: Float64Array;

  constructor(stack: ChoiceStack) {
    this.stack = stack;
    this.branches = new Int32Array(stack.candidates.length);
    this.chosenAt = new Float64Array(stack.bits.itemCount + 1).fill(-1);
    stack.admitFrom(0);
  }

  /** False once the search is over. */
  advance(bestGain: number): boolean {
    const { stack, chosenAt } = this;
    let best = bestGain;
    while (stack.cover.ticks < SLICE) {
      if (chosenAt[stack.depth] < best) this.chooseBranches(best - stack.gain);
      chosenAt[stack.depth] = best;
      const item = this.takeLastBranch();
      if (item >= 0) {
        stack.push(item);
        chosenAt[stack.depth] = -1;
        best = Math.max(best, stack.gain);
      } else if (stack.depth > 0) stack.pop();
      else return false;
    }
    return true;
  }

  private chooseBranches(allowance: number): void {
    const { stack, branches } = this;
    const { cover, bits } = stack;
    const { uncovered } = cover;
    const start = stack.depth * bits.words;
    let slack = allowance;
    cover.begin(stack.candidates, start, 0);
    for (let word = 0; word < bits.words; word++) {
      let passed = 0;
      while (slack > 0 && uncovered[word] !== 0) {
        const item = (word << 5) | lowestBit(uncovered[word]);
        const share = cover.remainder(item);
        if (share <= slack) {
          slack -= share;
          cover.coverFrom(item, share);
        } else {
          uncovered[word] ^= 1 << item;
          passed |= 1 << item;
        }
      }
      branches[start + word] = passed | uncovered[word];
    }
  }

  private takeLastBranch(): number {
    const { stack, branches } = this;
    const start = stack.depth * stack.bits.words;
    for (let word = stack.bits.words - 1; word >= 0; word--) {
      if (branches[start + word] === 0) continue;
      const bit = 31 - Math.clz32(branches[start + word]);
      branches[start + word] ^= 1 << bit;
      return (word << 5) | bit;
    }
    return -1;
  }
}
