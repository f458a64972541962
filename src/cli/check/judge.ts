import { type Evaluation, evaluate } from "../../ir/evaluate.ts";
import { formatCost, type Selection, upperBoundOf } from "../../ir/valuation.ts";
import { publicEvaluation } from "../../library/results.ts";
import { readInput } from "../../read/input.ts";
import { plural } from "../../read/plural.ts";
import { assignmentLines, subjectLines, violationLines } from "../answers/human.ts";
import { assignmentJson } from "../answers/json.ts";
import type { CheckOptions } from "../check.ts";
import { ClosedPipe, Exit, type ExitStatus, Failure } from "../common/failure.ts";
import { costJson, jsonLine, RawJson } from "../common/json.ts";
import { loadProblem, selectInstances } from "../common/load.ts";
import type { Messages } from "../common/messages.ts";
import { displayName, readBytes } from "../common/source.ts";
import { isColoured, print } from "../common/streams.ts";
import { asLines, painter, printable } from "../common/terminal.ts";
import { type Candidate, readCandidates } from "./candidates.ts";

interface Judgement extends Candidate {
  readonly evaluation: Evaluation;
  /** Why the solution is wrong, if it is. */
  readonly faults: readonly string[];
}

export async function judgeSolutions(
  path: string,
  solutionPath: string,
  options: CheckOptions,
  messages: Messages,
): Promise<ExitStatus> {
  const problem = await loadProblem(path, options, messages);
  if (problem === undefined) return Exit.error;
  let selections: readonly Selection[] | undefined;
  const fallback = (): Selection => {
    selections ??= selectInstances(displayName(path), problem, options, messages);
    if (selections.length === 1) return selections[0];
    throw new Failure("it does not say which instance it solves; give --instance N", displayName(solutionPath));
  };
  const { value: candidates, diagnostics } = readInput(
    await readBytes(solutionPath),
    (text, reporter) => readCandidates(text, { path, problem, options, fallback }, reporter),
    { strict: options.strict },
  );
  messages.diagnostics(displayName(solutionPath), diagnostics);
  if (candidates === undefined) return Exit.error;

  const judgements = candidates.map(judge);
  for (const [index, judgement] of judgements.entries()) {
    const text = options.json ? judgementJson(path, judgement) : (index > 0 ? "\n" : "") + judgementText(judgement);
    if (!(await printUnlessClosed(text))) break;
  }
  return judgements.some(({ faults }) => faults.length > 0) ? Exit.wrong : Exit.done;
}

/** A reader that leaves early must not turn a wrong solution into exit status 0. */
async function printUnlessClosed(text: string): Promise<boolean> {
  try {
    await print(text);
    return true;
  } catch (error) {
    if (error instanceof ClosedPipe) return false;
    throw error;
  }
}

function judge(candidate: Candidate): Judgement {
  const { selection, assignment, claim } = candidate;
  const evaluation = evaluate(selection, assignment);
  const { feasible, cost, violatedHard } = evaluation;
  const faults: string[] = [];
  if (violatedHard.length > 0) faults.push(`it violates ${plural(violatedHard.length, "hard constraint")}`);
  else if (!feasible)
    faults.push(`it reaches the upper bound, ${formatCost(selection, upperBoundOf(selection) ?? 0n)}`);
  if (claim !== undefined && !claim.agreesWith(cost))
    faults.push(`the claimed cost, ${claim.text}, differs from the real one, ${formatCost(selection, cost)}`);
  return { ...candidate, evaluation, faults };
}

function judgementText({ selection, assignment, evaluation, faults }: Judgement): string {
  const { cost, violated } = publicEvaluation(selection, evaluation);
  const paint = painter(isColoured("stdout"));
  const verdict =
    faults.length === 0 ? paint("green", "valid") : paint("red", `wrong: ${printable(faults.join("; "))}`);
  return asLines([
    ...subjectLines(undefined, selection),
    ...assignmentLines(selection.problem, assignment),
    ...violationLines("violated", violated),
    ...(cost === undefined ? [] : [`cost: ${cost.text}`]),
    `verdict: ${verdict}`,
  ]);
}

function judgementJson(file: string, { selection, assignment, evaluation, faults, claim }: Judgement): string {
  const { cost, violated } = publicEvaluation(selection, evaluation);
  return jsonLine({
    file,
    instance: selection.instance.number,
    valuation: selection.valuation,
    valid: faults.length === 0,
    feasible: evaluation.feasible,
    cost: cost && costJson(selection, evaluation.cost),
    claimedCost: claim?.text,
    violated: violated.map(({ name, line, weight }) => ({
      name,
      line,
      weight: weight === "top" ? weight : new RawJson(weight),
    })),
    faults,
    assignment: assignmentJson(selection.problem)(assignment),
  });
}
