/**
 * Work that can be paused. Each `yield` gives the ticks spent since the last one, and comes within a few milliseconds.
 * A tick is about one pass of an inner loop (some 200 million a second). Ticks are counted and never timed,
 * so tasks that share a thread interleave in the same way on every run.
 */
export type Task<Result> = Generator<number, Result, void>;

/** The ticks that a search spends between two pauses. */
export const SLICE = 200_000;

export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/** Shares the thread among tasks in proportion to `share`, and gives the result of the first to end. */
export function* race<Result>(entries: readonly { task: Task<Result>; share: number }[]): Task<Result> {
  const spent = entries.map(() => 0);
  for (;;) {
    const next = spent.indexOf(Math.min(...spent));
    const step = entries[next].task.next();
    if (step.done) return step.value;
    spent[next] += (step.value + 1) / entries[next].share;
    yield step.value;
  }
}
