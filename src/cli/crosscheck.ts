import { existsSync } from "node:fs";
import { parse } from "node:path";
import { NATIVE } from "../crosscheck/answer.ts";
import { crosscheck } from "../crosscheck/crosscheck.ts";
import { findSolvers, type OutsideSolver } from "../crosscheck/solvers.ts";
import type { Command } from "./common/command.ts";
import { Exit, type ExitStatus, Failure, systemFailure, UsageError, worse } from "./common/failure.ts";
import { INPUT_OPTIONS } from "./common/input-options.ts";
import { LiveLine, progressBar } from "./common/live-line.ts";
import { type Loaded, load } from "./common/load.ts";
import { choose, flag, seconds, text, type Values } from "./common/options.ts";
import { onStopSignal } from "./common/signals.ts";
import { isStandardInput, requireFiles } from "./common/source.ts";
import { isColoured, print } from "./common/streams.ts";
import { painter } from "./common/terminal.ts";
import { jsonOf, listOf, tableOf } from "./crosscheck/report.ts";

const DEFAULT_SECONDS = 20;
const EXITS = { agree: Exit.done, disagree: Exit.wrong, inconclusive: Exit.stopped };
/** Naming only these spares asking MiniZinc which solvers it has. */
const WITHOUT_MINIZINC = [NATIVE, "toulbar2", "clasp", "z3", "sat4j", "ace"];

const OPTIONS = {
  with: text("NAME,…", "the outside solvers to run (default: all that are found)"),
  list: flag("show which solvers are found, and how to install the rest"),
  "time-limit": seconds(`for each solver (default: ${DEFAULT_SECONDS})`),
  keep: text("DIR", "keep the exports and the solvers' logs in this folder"),
  ace: text("JAR", "ACE's jar (default: $ACE_JAR)"),
  sat4j: text("JAR", "sat4j's MaxSAT jar (default: $SAT4J_JAR, or Debian's)"),
  json: flag("print one JSON object for each instance"),
  ...INPUT_OPTIONS,
};
type Options = Values<typeof OPTIONS>;

export const crosscheckCommand: Command<typeof OPTIONS> = {
  name: "ds-crosscheck",
  usage: "FILE [options]",
  summary: "Solve a problem natively and with outside solvers, and compare the answers.",
  options: OPTIONS,
  examples: [
    ["ds-crosscheck model.ds", "compare with every solver that is installed"],
    ["ds-crosscheck model.ds --with toulbar2,clasp --time-limit 60", "with two, for a minute each"],
    ["ds-crosscheck model.ds --ace ACE-2.6.jar --keep logs", "with ACE too, keeping the exports and logs"],
    ["ds-crosscheck --list", "see which solvers are found"],
  ],
  async run(operands, options, messages) {
    if (options.list) {
      await print(listOf(await knownSolvers(options, true), options.json));
      return Exit.done;
    }
    requireFiles(operands);
    if (operands.length > 1) throw new UsageError("one file at a time, please");
    const solvers = await chosenSolvers(options);
    const loaded = await load(operands[0], options, messages);
    if (loaded === undefined) return Exit.error;
    return compareAll(loaded, isStandardInput(operands[0]) ? "stdin" : parse(operands[0]).name, solvers, options);
  },
};

async function knownSolvers({ ace, sat4j }: Options, withMiniZinc: boolean): Promise<OutsideSolver[]> {
  for (const jar of [ace, sat4j])
    if (jar !== undefined && !existsSync(jar)) throw new Failure("there is no such jar", jar);
  const { ACE_JAR, SAT4J_JAR } = process.env;
  // Ending by `exit` stops the child that lists MiniZinc's solvers, which a signal's default action would not.
  const release = onStopSignal(() => process.exit(Exit.stopped));
  const jars = { ace: ace ?? (ACE_JAR || undefined), sat4j: sat4j ?? (SAT4J_JAR || undefined) };
  return findSolvers(jars, withMiniZinc).finally(release);
}

async function chosenSolvers(options: Options): Promise<OutsideSolver[]> {
  const words = options.with
    ?.toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  if (words?.length === 0) throw new UsageError("--with needs the name of a solver");
  const known = await knownSolvers(options, !words?.every((word) => WITHOUT_MINIZINC.includes(word)));
  if (words === undefined) return known.filter(({ found }) => found !== undefined);
  const names = known.map(({ name }) => name);
  return [...new Set(words)]
    .filter((word) => word !== NATIVE)
    .map((word) => {
      const solver = known[names.indexOf(choose(word, names, "solver"))];
      if (solver.found === undefined) throw new Failure(`${word} was not found: ${solver.install}`);
      return solver;
    });
}

async function compareAll(
  { name: file, selections }: Loaded,
  name: string,
  solvers: readonly OutsideSolver[],
  options: Options,
): Promise<ExitStatus> {
  const stopper = new AbortController();
  const release = onStopSignal(() => stopper.abort());
  let [started, running] = [0, ""];
  const line = new LiveLine(() => `${progressBar(started - 1, selections.length * (solvers.length + 1))} ${running}`);
  const onStart = (solver: string): void => {
    [started, running] = [started + 1, solver];
  };
  const { signal } = stopper;
  const settings = { name, keep: options.keep, seconds: options["time-limit"] ?? DEFAULT_SECONDS, signal, onStart };
  let status: ExitStatus = Exit.done;
  try {
    for (const selection of selections) {
      const comparison = await crosscheck(selection, solvers, settings).catch((error) => {
        throw systemFailure(error, "write the exports and logs", error.path);
      });
      const gap = selection === selections[0] ? "" : "\n";
      const paint = painter(isColoured("stdout"));
      await print(
        options.json ? jsonOf(file, selection, comparison) : gap + tableOf(file, selection, comparison, paint),
      );
      status = worse(status, EXITS[comparison.verdict]);
      if (signal.aborted) return worse(status, Exit.stopped);
    }
    return status;
  } finally {
    line.stop();
    release();
  }
}
