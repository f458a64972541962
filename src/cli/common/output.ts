import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { ClosedPipe, codeOf, Failure, systemFailure } from "./failure.ts";
import { breathe, onStopSignal } from "./signals.ts";
import { displayName, statusOf } from "./source.ts";
import { isTerminal, print, writeFully } from "./streams.ts";
import { printableLines } from "./terminal.ts";

const MOST_LINKS = 40;

export function isStandardOutput(path: string | undefined): path is undefined | "-" | "/dev/stdout" {
  return path === undefined || path === "-" || path === "/dev/stdout";
}

/**
 * Writes the chunks as they are made, to a file or else to standard output.
 * A file is replaced only once all of it is written. A device or a pipe is written in place.
 */
export async function writeOutput(path: string | undefined, chunks: Iterable<string>): Promise<void> {
  if (isStandardOutput(path)) {
    const guarded = isTerminal("stdout");
    for (const chunk of chunks) await print(guarded ? printableLines(chunk) : chunk);
    return;
  }
  try {
    const old = statusOfTarget(path);
    // A descriptor's name stands for a stream that the shell has opened, even if a file is behind it.
    const isDescriptor = /^\/(dev\/(stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/.test(path);
    if (isDescriptor || (old !== undefined && !old.isFile())) await writeInPlace(path, chunks);
    else await replace(followLinks(path), old, chunks);
  } catch (error) {
    throw codeOf(error) === "EPIPE" ? new ClosedPipe() : systemFailure(error, "write", path);
  }
}

/** What is at the path now, if anything. A folder is refused. */
export function statusOfTarget(path: string): fs.Stats | undefined {
  const status = fs.statSync(path, { throwIfNoEntry: false });
  if (status?.isDirectory() || path.endsWith("/")) throw new Failure("cannot write: it is a directory", path);
  return status;
}

async function writeInPlace(path: string, chunks: Iterable<string>): Promise<void> {
  const descriptor = fs.openSync(path, "a");
  try {
    const guarded = (await import("node:tty")).isatty(descriptor);
    for (const chunk of chunks) writeFully(descriptor, guarded ? printableLines(chunk) : chunk);
  } finally {
    fs.closeSync(descriptor);
  }
}

async function replace(path: string, old: fs.Stats | undefined, chunks: Iterable<string>): Promise<void> {
  // A rename would replace a read-only file without a word.
  if (old !== undefined) fs.accessSync(path, fs.constants.W_OK);
  const draft = join(dirname(path), `.ds-toolkit-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const release = onStopSignal((signal) => {
    fs.rmSync(draft, { force: true });
    release();
    process.kill(process.pid, signal);
  });
  try {
    await writeDraft(draft, old, chunks);
    fs.renameSync(draft, path);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  } finally {
    release();
  }
}

async function writeDraft(path: string, old: fs.Stats | undefined, chunks: Iterable<string>): Promise<void> {
  const descriptor = fs.openSync(path, "wx");
  try {
    if (old !== undefined) fs.fchmodSync(descriptor, old.mode & 0o777);
    for (const chunk of chunks) {
      writeFully(descriptor, chunk);
      await breathe();
    }
    // Only an old file has anything to lose if the machine stops between the rename and the flush.
    if (old !== undefined) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
  await breathe();
}

/** Where a write to the path lands, though the file at the end of its links may not exist yet. */
function followLinks(path: string): string {
  let target = path;
  for (let hop = 0; hop < MOST_LINKS && fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink(); hop++)
    target = resolve(fs.realpathSync(dirname(target)), fs.readlinkSync(target));
  return target;
}

/** The same for two names of one regular file, and absent for anything else. */
function identityOf(status: () => fs.Stats): string | undefined {
  try {
    const found = status();
    return found.isFile() ? `${found.dev}:${found.ino}` : undefined;
  } catch {
    // Whoever goes on to read or write the file reports why it cannot.
    return undefined;
  }
}

/** Keeps the outputs of one run off its inputs and off one another, under whatever names or links they go. */
export class OutputGuard {
  private readonly holders = new Map<string, string>();

  constructor(inputs: readonly string[]) {
    for (const input of inputs) this.hold(() => statusOf(input), `the input ${displayName(input)}`);
  }

  /** Refuses a path that is taken. */
  check(path: string | undefined): void {
    const identity = identityOf(() => (isStandardOutput(path) ? fs.fstatSync(1) : fs.statSync(path)));
    const holder = identity === undefined ? undefined : this.holders.get(identity);
    const target = isStandardOutput(path) ? "standard output" : path;
    if (holder !== undefined) throw new Failure(`not writing to ${target}: it is ${holder}`);
  }

  /** Notes that the path now holds what was made from `input`. */
  written(path: string, input: string): void {
    this.hold(() => fs.statSync(path), `the output of ${displayName(input)}`);
  }

  private hold(status: () => fs.Stats, holder: string): void {
    const identity = identityOf(status);
    if (identity !== undefined) this.holders.set(identity, holder);
  }
}
