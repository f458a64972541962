import type { Assignment } from "../../../ir/problem.ts";
import { Random } from "../../../ir/random.ts";
import type { Bounds } from "../../network.ts";
import type { Task } from "../../task.ts";
import { type CostNetwork, costOf } from "../costs/cost-network.ts";
import { anneal } from "./annealing.ts";
import { Descent } from "./descent.ts";
import { Fusion } from "./fusion.ts";
import { Landscape } from "./landscape.ts";

const T = (globalThis as any).T ?? {};
const FIRST_POPULATION = 8;
/** Bounds the memory of a population, counted in values. */
const MOST_VALUES = 4_000_000;
const IDLE_GENERATIONS = T.idle ?? 3;

interface Member {
  assignment: Assignment;
  estimate: number;
}

export function* evolve(network: CostNetwork, bounds: Bounds, seed: number): Task<void> {
  const evolution = new Evolution(yield* Landscape.of(network), bounds, new Random(seed));
  const largest = Math.max(2, Math.floor(MOST_VALUES / network.unary.length));
  for (let effort = 1; bounds.lower < bounds.upper; effort *= 2) {
    if (T.mode !== "sa") yield* evolution.run(Math.min(largest, FIRST_POPULATION * effort), T.sw ?? 0);
    if (T.mode !== "ga") yield* evolution.run(T.p ?? 4, (T.k ?? 16) * effort);
  }
}

class Evolution {
  private readonly landscape: Landscape;
  private readonly bounds: Bounds;
  private readonly random: Random;
  private readonly descent: Descent;
  private readonly fusion: Fusion;
  private spare: Assignment;

  constructor(landscape: Landscape, bounds: Bounds, random: Random) {
    this.landscape = landscape;
    this.bounds = bounds;
    this.random = random;
    this.descent = new Descent(landscape, random);
    this.fusion = new Fusion(landscape, this.descent);
    this.spare = new Int32Array(landscape.sizes.length);
  }

  *run(size: number, sweeps: number): Task<void> {
    const members: Member[] = [];
    const t0=performance.now();
    while (members.length < size) members.push(yield* this.create(sweeps));
    const t1=performance.now();const e0=Math.min(...members.map(m=>m.estimate));
    let g=0;
    for (let idle = 0; idle < IDLE_GENERATIONS; idle++, g++) {
      for (let index = 0; index < size; index++) {
        const mate = members[(index + 1 + this.random.below(size - 1)) % size];
        if (yield* this.breed(members[index], mate.assignment)) idle = -1;
      }
    }
    const fittest = members.reduce((best, member) => (member.estimate < best.estimate ? member : best));
    if (T.v) console.log({size,sweeps,g,e0,e:fittest.estimate,t:Math.round(t1-t0),t2:Math.round(performance.now()-t1)});
    if (this.bounds.best !== undefined) yield* this.breed(fittest, this.bounds.best);
  }

  private *create(sweeps: number): Task<Member> {
    const assignment = this.landscape.sizes.map((size) => this.random.below(size));
    yield* anneal(this.landscape, assignment, sweeps, this.random);
    this.descent.disturbAll();
    yield* this.descent.run(assignment);
    return { assignment, estimate: this.judge(assignment) };
  }

  /** Replaces a member by its child unless that is worse. True if it is better. */
  private *breed(member: Member, mate: Assignment): Task<boolean> {
    const child = this.spare;
    yield* this.fusion.cross(member.assignment, mate, child);
    const estimate = this.judge(child);
    if (estimate > member.estimate) return false;
    const isBetter = estimate < member.estimate;
    this.spare = member.assignment;
    member.assignment = child;
    member.estimate = estimate;
    return isBetter;
  }

  /** Gives the estimate, and offers the assignment at its exact cost if that may be the best so far. */
  private judge(assignment: Assignment): number {
    const { landscape, bounds } = this;
    const estimate = landscape.estimate(assignment);
    if (estimate * (1 - 2 ** -23) < bounds.upper - 0.5) {
      bounds.offer(assignment, costOf(landscape.network, assignment));
      landscape.ticks += 2 * landscape.neighbours.length;
    }
    return estimate;
  }
}
