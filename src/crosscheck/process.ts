import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** How long a program that was told to stop has for printing its best answer. */
const GRACE_MILLISECONDS = 2000;
/** How long output may stay open after the program's end, held by something that we could not stop. */
const LINGER_MILLISECONDS = 500;
const MAX_OUTPUT_BYTES = 256 * 2 ** 20;
const MAX_TIMER = 2 ** 31 - 1;
const HAS_GROUPS = process.platform !== "win32";

export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  readonly seconds: number;
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly signal?: AbortSignal;
}

export interface Ending {
  readonly stdout: string;
  readonly stderr: string;
  /** Wall time of the whole process. */
  readonly seconds: number;
  /** Why we stopped it, if we did. */
  readonly stoppedBy?: "time" | "signal" | "output";
  /** The exit status; or the signal that ended it, or why it did not start. */
  readonly exit: number | string;
}

/** Runs a program with no shell, under a time limit. Neither it nor anything that it started is left running. */
export function runProgram({ command, args, seconds, cwd, env, signal }: Launch): Promise<Ending> {
  const start = performance.now();
  // A session of its own tells its descendants from all other processes.
  const child = spawn(command, args, { cwd, env, detached: HAS_GROUPS, stdio: ["ignore", "pipe", "pipe"] });
  const output = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  const timers: NodeJS.Timeout[] = [];
  let stoppedBy: Ending["stoppedBy"];
  let end: number | undefined;
  let bytes = 0;

  const killAll = (): void => killFamily(child.pid);
  const stop = (cause: Ending["stoppedBy"]): void => {
    if (stoppedBy !== undefined || end !== undefined || child.pid === undefined) return;
    stoppedBy = cause;
    send(HAS_GROUPS ? -child.pid : child.pid, "SIGINT");
    timers.push(setTimeout(killAll, cause === "time" ? GRACE_MILLISECONDS : GRACE_MILLISECONDS / 4));
  };
  const onAbort = (): void => stop("signal");
  timers.push(setTimeout(() => stop("time"), Math.min(1000 * seconds, MAX_TIMER)));
  signal?.addEventListener("abort", onAbort);
  if (signal?.aborted) onAbort();
  process.on("exit", killAll);

  for (const name of ["stdout", "stderr"] as const) {
    child[name].on("data", (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes > MAX_OUTPUT_BYTES) stop("output");
      else output[name].push(chunk);
    });
  }
  child.on("exit", () => {
    end = performance.now();
    killAll();
    timers.push(setTimeout(() => [child.stdout.destroy(), child.stderr.destroy()], LINGER_MILLISECONDS));
  });

  return new Promise((resolve) => {
    const finish = (exit: number | string): void => {
      for (const timer of timers) clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
      process.off("exit", killAll);
      const [stdout, stderr] = [output.stdout, output.stderr].map((chunks) => Buffer.concat(chunks).toString());
      resolve({ stdout, stderr, seconds: ((end ?? performance.now()) - start) / 1000, stoppedBy, exit });
    };
    child.on("error", (error) => finish(error.message));
    child.on("close", (status, name) => finish(status ?? name ?? "unknown"));
  });
}

/** MiniZinc puts its solver in a process group of its own, so the group alone is not enough. */
function killFamily(leader: number | undefined): void {
  if (leader === undefined) return;
  send(HAS_GROUPS ? -leader : leader, "SIGKILL");
  for (const member of sessionMembers(leader)) send(member, "SIGKILL");
}

function send(target: number, signal: NodeJS.Signals): void {
  try {
    process.kill(target, signal);
  } catch {
    // It has ended already.
  }
}

function sessionMembers(session: number): number[] {
  if (process.platform !== "linux") return [];
  const isMember = (id: string): boolean => {
    try {
      const status = readFileSync(`/proc/${id}/stat`, "latin1");
      // After the name, which may hold anything: state, parent, group, session.
      return Number(status.slice(status.lastIndexOf(")") + 2).split(" ")[3]) === session;
    } catch {
      return false;
    }
  };
  try {
    return readdirSync("/proc")
      .filter((entry) => /^\d+$/.test(entry) && isMember(entry))
      .map(Number);
  } catch {
    return [];
  }
}
