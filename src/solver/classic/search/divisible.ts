import type { Assignment } from "../../../ir/problem.ts";
import type { Branch, DivisibleSearch } from "../../branch.ts";
import { SLICE, type Task } from "../../task.ts";

export type Step = "paused" | "solution" | "exhausted";

/** A complete search that has no work until it accepts a branch. */
export interface Search {
  readonly isExhausted: boolean;
  /** The ticks of the last `advance`. */
  readonly ticks: number;
  accept(branch: Branch): void;
  advance(): Step;
  donate(): Branch | undefined;
  readSolution(solution: Assignment): Assignment;
}

export interface PreparedSearch {
  readonly search: Search;
  /** The solution that the search has just found, in the original network's terms. */
  solution(): Assignment;
}

/** A search for one solution that threads can share. It sets itself up during its first slices, and ends at a solution. */
export class DivisibleSatisfaction implements DivisibleSearch {
  solution: Assignment | undefined;
  private readonly preparation: Task<PreparedSearch>;
  private prepared: PreparedSearch | undefined;
  private pending: Branch | undefined;

  constructor(preparation: Task<PreparedSearch>) {
    this.preparation = preparation;
  }

  get exhausted(): boolean {
    return this.solution !== undefined || (this.pending === undefined && (this.prepared?.search.isExhausted ?? true));
  }

  accept(branch: Branch): void {
    this.pending = branch;
  }

  advance(): number {
    if (this.exhausted) return 0;
    if (this.prepared === undefined) return this.prepare();
    const { search } = this.prepared;
    if (this.pending !== undefined) search.accept(this.pending);
    this.pending = undefined;
    if (search.advance() === "solution") this.solution = this.prepared.solution();
    return search.ticks;
  }

  donate(): Branch | undefined {
    return this.exhausted || this.pending !== undefined ? undefined : this.prepared?.search.donate();
  }

  private prepare(): number {
    let ticks = 0;
    while (ticks < SLICE && this.prepared === undefined) {
      const step = this.preparation.next();
      if (step.done) this.prepared = step.value;
      else ticks += step.value;
    }
    return ticks;
  }
}
