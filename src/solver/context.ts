import type { Team } from "./parallel/team.ts";

export interface Statistics {
  /** Decisions taken, by all methods together. */
  nodes: number;
  /** Dead ends met. */
  conflicts: number;
  restarts: number;
}

/** What every method of one run shares. */
export interface Context {
  readonly seed: number;
  readonly statistics: Statistics;
  /** For tests and experiments: techniques forced on or off by name, whatever the problem's structure suggests. */
  readonly forced: Readonly<Record<string, boolean | undefined>>;
  /** How many threads the run may use. */
  readonly threads: number;
  /** Other threads, if the run may use any. */
  readonly team?: Team;
}

export function createContext(seed = 0, forced: Context["forced"] = {}, threads = 1): Context {
  return { seed, forced, threads, statistics: { nodes: 0, conflicts: 0, restarts: 0 } };
}
