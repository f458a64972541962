import { type Answer, NATIVE } from "../../src/crosscheck/answer.ts";
import { type Judged, judge, settles } from "../../src/crosscheck/judge.ts";
import { runOutside } from "../../src/crosscheck/outside.ts";
import type { OutsideSolver } from "../../src/crosscheck/solvers.ts";
import { Workspace } from "../../src/crosscheck/workspace.ts";
import { normalise } from "../../src/ir/model.ts";
import { type Cost, formatCost, type Selection } from "../../src/ir/valuation.ts";
import { runCommand, unitsOf } from "./command.ts";
import { type BenchmarkFile, type Expected, selectionOf } from "./files.ts";

export const TWO_THREADS = "2 threads";

export interface Plan {
  /** The built ds-solve, unless only the peers run. */
  readonly command?: string;
  readonly peers: readonly OutsideSolver[];
  readonly seconds: number;
  /** Our proofs that take this many seconds are run again with two threads. */
  readonly longProof?: number;
}

export interface Run {
  /** It settled the problem within the limit, and no check refutes it. */
  readonly proved: boolean;
  readonly status: Answer["claim"]["status"];
  readonly verdict: Judged["verdict"];
  readonly seconds?: number;
  /** Of its best solution, by our evaluator. */
  readonly cost?: string;
  readonly lowerBound?: string;
  readonly megabytes?: number;
}

export interface Row {
  readonly file: string;
  readonly expected?: Expected;
  /** By solver. A peer is absent where the file is not of its kind. */
  readonly runs: Readonly<Record<string, Run>>;
  /** Wrong answers, contradictions and crashes. */
  readonly faults: readonly string[];
}

/** Gecode takes classic files. toulbar2 takes valued ones, and classic ones made of tables and all-different. */
function suits(peer: string, selection: Selection): boolean {
  if (selection.valuation !== "classic") return peer === "toulbar2";
  const isTabular = (): boolean =>
    normalise(selection).hard.every(({ relation }) => relation.kind === "table" || relation.kind === "allDifferent");
  return peer === "gecode" || isTabular();
}

export async function measure(file: BenchmarkFile, plan: Plan): Promise<Row> {
  const { name, expected } = file;
  const selection = selectionOf(file);
  if (typeof selection === "string") return { file: name, runs: {}, faults: [`cannot be read: ${selection}`] };
  const answers = await runAll(file, selection, plan);
  const known = expected === undefined ? [] : [expectedAnswer(expected, selection)];
  const judged = judge(selection, [...answers, ...known]).answers;
  const shown = (cost: Cost | undefined): string | undefined =>
    cost === undefined ? cost : formatCost(selection, cost);
  const isFault = ({ verdict }: Judged): boolean => ["wrong", "disagrees", "crashed", "unreadable"].includes(verdict);
  const runs = answers.map(({ solver, end, claim, seconds, megabytes }, index): [string, Run] => {
    const { verdict, cost, lowerBound } = judged[index];
    const proved = end === "finished" && settles(selection, answers[index]) && !isFault(judged[index]);
    const costs = { cost: shown(cost), lowerBound: shown(lowerBound) };
    return [solver, { proved, status: claim.status, verdict, seconds, ...costs, megabytes }];
  });
  const faults = judged.filter(isFault).map(({ solver, verdict, reason }) => `${solver}, ${verdict}: ${reason}`);
  return { file: name, expected, runs: Object.fromEntries(runs), faults };
}

async function runAll(
  { path }: BenchmarkFile,
  selection: Selection,
  { command, peers, seconds, longProof }: Plan,
): Promise<(Answer & { megabytes?: number })[]> {
  const answers: Answer[] = [];
  if (command !== undefined) {
    const ours = await runCommand(NATIVE, selection, { command, path, threads: 1, seconds });
    answers.push(ours);
    if (longProof !== undefined && ours.end === "finished" && (ours.seconds as number) >= longProof) {
      answers.push(await runCommand(TWO_THREADS, selection, { command, path, threads: 2, seconds }));
    }
  }
  const workspace = new Workspace(selection, "problem");
  try {
    for (const peer of peers)
      if (suits(peer.name, selection)) answers.push(await runOutside(peer, workspace, { seconds }));
  } finally {
    workspace.close();
  }
  return answers;
}

/** The known answer as one more solver's claim, so that the same judge compares it with the others. */
function expectedAnswer({ answer, proved }: Expected, selection: Selection): Answer {
  const cost = unitsOf(answer, selection);
  const status = answer === "unsat" ? "unsatisfiable" : proved && cost !== undefined ? "optimal" : "satisfiable";
  return { solver: "expected.tsv", end: "finished", claim: { status, cost } };
}
