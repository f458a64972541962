import type { Selection } from "../ir/valuation.ts";
import { type Answer, type Limits, NATIVE, NO_CLAIM, runNative } from "./answer.ts";
import { type Comparison, judge } from "./judge.ts";
import { runOutside } from "./outside.ts";
import type { OutsideSolver } from "./solvers.ts";
import { Workspace } from "./workspace.ts";

export interface Settings extends Limits {
  /** What the exports and logs are named after. */
  readonly name: string;
  /** A folder in which they stay. */
  readonly keep?: string;
  readonly onStart?: (solver: string) => void;
}

/** Runs our solver and then the others, one at a time so that their times can be compared, and judges the answers. */
export async function crosscheck(
  selection: Selection,
  solvers: readonly OutsideSolver[],
  settings: Settings,
): Promise<Comparison> {
  const workspace = new Workspace(selection, settings.name, settings.keep);
  try {
    settings.onStart?.(NATIVE);
    const answers: Answer[] = [await runNative(selection, settings)];
    for (const solver of solvers) {
      settings.onStart?.(solver.name);
      const unrun = { solver: solver.name, end: "interrupted", claim: NO_CLAIM } as const;
      answers.push(settings.signal?.aborted ? unrun : await runOutside(solver, workspace, settings));
    }
    return judge(selection, answers);
  } finally {
    workspace.close();
  }
}
