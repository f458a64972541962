import type { Assignment } from "../ir/problem.ts";
import type { Cost } from "../ir/valuation.ts";
import type { Context, Statistics } from "./context.ts";

export type Status = "optimal" | "satisfiable" | "unsatisfiable" | "unknown";

/** Where a run stands. Every assignment in it has passed the evaluator. Under `classic` there are no costs. */
export interface Outcome {
  readonly status: Status;
  /** All that was asked for is proved. False while the run goes on, and after a stop. */
  readonly complete: boolean;
  readonly assignment?: Assignment;
  readonly cost?: Cost;
  readonly lowerBound?: Cost;
  /** How many solutions there are (optimal ones, when valued), if that was asked for and is known. */
  readonly count?: bigint;
  readonly statistics: Readonly<Statistics> & { readonly seconds: number };
}

/** One end of a channel to another thread. Messages are structured clones. */
export interface Port {
  send(message: unknown): void;
  listen(receive: (message: unknown) => void): void;
}

/** A thread that runs `serve` on the other end of the port. */
export interface Helper extends Port {
  /** Told if the thread throws or ends before `stop`. */
  onCrash(report: (error: Error) => void): void;
  stop(): void;
}

export interface SolveSettings {
  /** Stops the run; the outcome so far is the result. */
  readonly signal?: AbortSignal;
  /** In seconds. */
  readonly timeLimit?: number;
  readonly seed?: number;
  readonly count?: boolean;
  /** With `startHelper`, how many threads may search, this one included. */
  readonly threads?: number;
  readonly startHelper?: () => Helper;
  /** Told of each better solution and each better bound, and with `tick` a few times a second. */
  readonly onProgress?: (event: "solution" | "bound" | "tick", outcome: Outcome) => void;
  readonly forced?: Context["forced"];
}
