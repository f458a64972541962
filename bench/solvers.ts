// Runs ds-solve beside toulbar2 and Gecode: `npm run bench -- [FOLDER] [options]`.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { NATIVE } from "../src/crosscheck/answer.ts";
import { findSolvers } from "../src/crosscheck/solvers.ts";
import { cactusPlot } from "./solvers/cactus.ts";
import { benchmarkFiles, generateFiles } from "./solvers/files.ts";
import { measure, type Plan, type Row } from "./solvers/measure.ts";
import { cell, resultTable } from "./solvers/table.ts";
import { targetTable } from "./solvers/targets.ts";

const PEERS = ["toulbar2", "gecode"];
const USAGE = `Usage: npm run bench -- [FOLDER] [options]

Without a folder, generated instances are used. Answers are checked against FOLDER/expected.tsv if there is one.

  --time-limit SECONDS  for each solver on each file (default: 20)
  --files PATTERN       only the files whose path in the folder matches this regular expression
  --solvers NAME,…      some of ${[NATIVE, ...PEERS].join(", ")}
  --speed-up            run our long proofs again with --threads 2
  --long SECONDS        from when a proof is long (default: 5)
  --out DIR             where results.md, results.json and cactus.svg go (default: bench-results)
  --dist DIR            the built commands (default: dist)
`;

function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new Error(`"${text}" is no number of seconds above 0`);
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      "time-limit": { type: "string", default: "20" },
      files: { type: "string", default: "" },
      solvers: { type: "string", default: [NATIVE, ...PEERS].join(",") },
      "speed-up": { type: "boolean" },
      long: { type: "string", default: "5" },
      out: { type: "string", default: "bench-results" },
      dist: { type: "string", default: fileURLToPath(new URL("../dist", import.meta.url)) },
      help: { type: "boolean" },
    },
  });
  if (values.help || positionals.length > 1) {
    process.stdout.write(USAGE);
    return values.help ? 0 : 2;
  }
  const solvers = values.solvers.split(",");
  const command = resolve(values.dist, "ds-solve.cjs");
  if (!existsSync(command)) throw new Error(`${command} is missing; run npm run build`);
  const plan: Plan = {
    command: solvers.includes(NATIVE) ? command : undefined,
    peers: await installedPeers(solvers.filter((name) => name !== NATIVE)),
    seconds: seconds(values["time-limit"]),
    longProof: values["speed-up"] ? seconds(values.long) : undefined,
  };
  const folder = positionals[0] ?? generateFiles(join(values.out, "generated"));
  const files = benchmarkFiles(folder).filter(({ name }) => new RegExp(values.files).test(name));
  if (files.length === 0) throw new Error(`no problem file in ${folder} matches`);

  const rows: Row[] = [];
  for (const file of files) {
    const row = await measure(file, plan);
    rows.push(row);
    const results = Object.entries(row.runs).map(([solver, run]) => `${solver} ${cell(run)}`);
    process.stderr.write(`${rows.length}/${files.length} ${row.file}: ${[...results, ...row.faults].join("; ")}\n`);
    // Saved as it goes, so that a run that is stopped leaves what it has.
    save(rows, plan, values.out);
  }
  process.stdout.write(reportOf(rows, plan));
  return rows.some(({ faults }) => faults.length > 0) ? 1 : 0;
}

async function installedPeers(names: readonly string[]): Promise<Plan["peers"]> {
  const stranger = names.find((name) => !PEERS.includes(name));
  if (stranger !== undefined) throw new Error(`unknown solver "${stranger}"`);
  const peers = (await findSolvers({}, names.includes("gecode"))).filter(({ name }) => names.includes(name));
  for (const { name, found, install } of peers) if (!found) process.stderr.write(`${name} is left out: ${install}\n`);
  return peers.filter(({ found }) => found !== undefined);
}

function solverNames({ command, peers }: Plan): string[] {
  return [...(command === undefined ? [] : [NATIVE]), ...peers.map(({ name }) => name)];
}

function reportOf(rows: readonly Row[], plan: Plan): string {
  const machine = `${cpus().length} × ${cpus()[0]?.model.trim()}, Node ${process.versions.node}`;
  const faults = rows.flatMap(({ file, faults }) => faults.map((fault) => `- ${file}: ${fault}\n`));
  return [
    `Time limit ${plan.seconds} s; ${machine}.\n`,
    resultTable(rows, solverNames(plan)),
    ...(plan.command === undefined ? [] : [targetTable(rows, plan.seconds)]),
    faults.length > 0 ? `Faults:\n\n${faults.join("")}` : "Every answer passed the checks.\n",
  ].join("\n");
}

function save(rows: readonly Row[], plan: Plan, folder: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "results.md"), reportOf(rows, plan));
  writeFileSync(join(folder, "results.json"), `${JSON.stringify({ seconds: plan.seconds, rows }, undefined, 1)}\n`);
  writeFileSync(join(folder, "cactus.svg"), cactusPlot(rows, solverNames(plan), plan.seconds));
}

// Ending by `exit` stops the solver that is running, and removes its files.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(3));
process.exitCode = await main().catch((error: Error) => {
  process.stderr.write(`bench: ${error.message}\n`);
  return 2;
});
