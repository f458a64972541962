import type { Command } from "./common/command.ts";
import { type ExitStatus, UsageError } from "./common/failure.ts";
import { requireFiles } from "./common/source.ts";
import { Campaign } from "./solve/campaign.ts";
import { SOLVE_OPTIONS, type SolveOptions } from "./solve/options.ts";

export const solveCommand: Command<typeof SOLVE_OPTIONS> = {
  name: "ds-solve",
  usage: "FILE... [options]",
  summary: "Solve a constraint problem: find a solution, or the best one. - is standard input.",
  options: SOLVE_OPTIONS,
  examples: [
    ["ds-solve zebra.ds", "Solve a problem"],
    ["ds-solve radio.ds --time-limit 60 --threads 4 --plot bounds.svg", "Do the best possible in a minute"],
    ["ds-solve queens.ds --count", "Count the solutions"],
    ["ds-solve timetable.ds --explain", "Find out why there is no solution"],
    ["ds-solve *.ds --instance all --json --shard 3/8", "Take one of eight shares of a campaign"],
  ],
  async run(paths, options, messages): Promise<ExitStatus> {
    requireFiles(paths);
    checkOptions(paths, options);
    if (options.plot === undefined) return new Campaign(paths, options, messages).run();
    const { PlotFile } = await import("./solve/plot-file.ts");
    const plot = new PlotFile(options.plot, paths[0]);
    try {
      return await new Campaign(paths, options, messages, (progress) => plot.record(progress)).run();
    } finally {
      // The picture is still wanted if the answer's reader has gone, as `head` does.
      await plot.write(messages);
    }
  },
};

function checkOptions(paths: readonly string[], options: SolveOptions): void {
  const { json, "output-format": format, plot, instance } = options;
  if (json && format !== undefined && format !== "json")
    throw new UsageError(`give --json or --output-format ${format}, not both`);
  if (plot !== undefined && (paths.length > 1 || instance === "all"))
    throw new UsageError("--plot draws one instance of one file");
}
