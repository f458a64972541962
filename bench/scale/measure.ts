import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const DIST = process.env.DS_TOOLKIT_DIST ?? fileURLToPath(new URL("../../dist", import.meta.url));
const PEAK = fileURLToPath(new URL("peak.cjs", import.meta.url));
const TIME_LIMIT_MS = 120_000;
/** Options could change the heap, and extra certificates slow every start alike, which would flatter the ratios. */
const env = { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined };

export interface Measurement {
  readonly seconds: number;
  readonly peakBytes: number;
  /** Why the command did not succeed. */
  readonly failure?: string;
}

export function commandPath(name: string): string {
  return join(DIST, `${name}.cjs`);
}

/** Runs one of our commands as a whole process, with Node's default heap, and discards its output. */
export function measure([name, ...options]: readonly string[]): Measurement {
  const start = performance.now();
  const { status, signal, output } = spawnSync(process.execPath, ["--require", PEAK, commandPath(name), ...options], {
    stdio: ["ignore", "ignore", "pipe", "pipe"],
    env,
    encoding: "utf8",
    timeout: TIME_LIMIT_MS,
    killSignal: "SIGKILL",
  });
  const seconds = (performance.now() - start) / 1000;
  const peakBytes = Math.max(...(output[3] ?? "").split("\n").map(Number));
  const failure = status === 0 ? undefined : `${signal ?? `exit ${status}`} ${output[2]?.split("\n")[0].slice(0, 200)}`;
  return { seconds, peakBytes, failure };
}

/** The seconds until toulbar2 says that it has read the file, which is before it preprocesses. Nothing if it is absent. */
export async function toulbar2Load(file: string): Promise<number | undefined> {
  const start = performance.now();
  const child = spawn("toulbar2", [file], { stdio: ["ignore", "pipe", "ignore"], timeout: TIME_LIMIT_MS });
  let printed = "";
  let seconds: number | undefined;
  child.stdout.on("data", (chunk) => {
    printed += chunk;
    if (!/^Read \d+ variables/m.test(printed)) return;
    seconds ??= (performance.now() - start) / 1000;
    child.kill("SIGKILL");
  });
  await once(child, "close").catch(() => undefined);
  return seconds;
}

/** The median seconds of each Node command line, run in turns so that all meet the same load. */
export function medianSeconds(commands: readonly (readonly string[])[], rounds: number): number[] {
  const times = commands.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    commands.forEach((command, index) => {
      const start = performance.now();
      const { status } = spawnSync(process.execPath, command, { env, stdio: "ignore" });
      if (status !== 0) throw new Error(`node ${command.join(" ")} failed`);
      times[index].push((performance.now() - start) / 1000);
    });
  }
  return times.map((list) => list.sort((first, second) => first - second)[rounds >> 1]);
}
