import { spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** `npm test` builds it first. */
export const DIST = process.env.DS_TOOLKIT_DIST ?? join(ROOT, "dist");
export const COMMANDS = ["ds-check", "ds-convert", "ds-crosscheck", "ds-generate", "ds-solve"];

export interface Launch {
  /** With `null`, standard input stays open. */
  input?: string | Uint8Array | null;
  cwd?: string;
  env?: Record<string, string | undefined>;
}

/** Starts any program. `printed` waits for a pattern on its standard output, and `ended` for its end. */
export function launch(program: string, args: string[], { input = "", cwd = ROOT, env }: Launch = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      seen[name] += text;
    });
  }
  child.stdin.on("error", () => {});
  if (input !== null) child.stdin.end(input);
  const ended = new Promise<{ status: number; signal: string; stdout: string; stderr: string }>((resolve, reject) => {
    child.on("error", reject).on("close", (status, signal) => resolve({ status, signal, ...seen }));
  });
  const printed = (pattern: RegExp) =>
    new Promise<void>((resolve, reject) => {
      child.stdout.on("data", () => pattern.test(seen.stdout) && resolve());
      ended.then((end) => reject(new Error(`ended without printing ${pattern}: ${JSON.stringify(end)}`)));
    });
  return { child, ended, printed };
}

/** Starts a built command. */
export function start(command: string, args: string[], options?: Launch) {
  return launch(process.execPath, [join(DIST, `${command}.cjs`), ...args], options);
}

export function run(command: string, args: string[], options?: Launch) {
  return start(command, args, options).ended;
}

/** A folder with these files, which lasts as long as the current test. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "ds-toolkit-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A project that has the built package in its node_modules, and nothing else. */
export function consumer(files: Record<string, string>) {
  const manifest = readFileSync(join(ROOT, "package.json"));
  const folder = scratch({ ...files, "node_modules/ds-toolkit/package.json": manifest });
  cpSync(DIST, join(folder, "node_modules/ds-toolkit/dist"), { recursive: true });
  return folder;
}

/** Runs a bash script with the built commands on its path. */
export function shell(script: string, options: Launch = {}) {
  const bin = scratch();
  for (const command of COMMANDS) {
    const launcher = `#!/bin/sh\nexec "${process.execPath}" "${join(DIST, `${command}.cjs`)}" "$@"\n`;
    writeFileSync(join(bin, command), launcher, { mode: 0o755 });
  }
  const env = { ...options.env, PATH: `${bin}:${process.env.PATH}` };
  return launch("bash", ["-c", script], { ...options, env }).ended;
}

export function jsonLines(text: string) {
  return text
    .split("\n")
    .filter((line) => line !== "")
    .map((line) => JSON.parse(line));
}
