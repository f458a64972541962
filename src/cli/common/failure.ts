import { getSystemErrorMap } from "node:util";

/** The exit statuses of every command. */
export const Exit = { done: 0, wrong: 1, error: 2, stopped: 3 } as const;
export type ExitStatus = (typeof Exit)[keyof typeof Exit];

const BY_GRAVITY: readonly ExitStatus[] = [Exit.done, Exit.stopped, Exit.wrong, Exit.error];

/** The status of a run that had both results. */
export function worse(first: ExitStatus, second: ExitStatus): ExitStatus {
  return BY_GRAVITY.indexOf(first) > BY_GRAVITY.indexOf(second) ? first : second;
}

/** A fault that the user can mend. The message is shown as it is, after the file's name if there is one. */
export class Failure extends Error {
  override readonly name: string = "Failure";
  readonly file: string | undefined;

  constructor(message: string, file?: string) {
    super(message);
    this.file = file;
  }
}

/** A fault in the command line. */
export class UsageError extends Failure {}

/** Whoever read our output has gone, as `head` does. It ends the command quietly. */
export class ClosedPipe extends Error {}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A system call's error as a `Failure` in the system's words: `cannot read: no such file or directory`. */
export function systemFailure(error: unknown, action: string, file?: string): unknown {
  const { errno, message } = error as NodeJS.ErrnoException;
  if (errno === undefined) return error;
  return new Failure(`cannot ${action}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`, file);
}
