import type { Diagnostic, Reporter } from "../ir/diagnostic.ts";
import { decode } from "./decode.ts";
import { TextReporter } from "./reporter.ts";
import { UnreadableInput } from "./unreadable.ts";

export interface Reading<T> {
  /** Absent after an error. */
  readonly value?: T;
  readonly diagnostics: Diagnostic[];
}

/** Decodes an input of any format and hands its text to `read`. Under `strict`, warnings are errors. */
export function readInput<T>(
  input: Uint8Array | string,
  read: (text: string, reporter: Reporter) => T | undefined,
  options: { readonly strict?: boolean } = {},
): Reading<T> {
  let text: string;
  try {
    text = decode(input);
  } catch (error) {
    if (!(error instanceof UnreadableInput)) throw error;
    const reporter = new TextReporter(error.before);
    reporter.error(error.before.length, error.message);
    return { diagnostics: reporter.diagnostics };
  }
  const reporter = new TextReporter(text, options.strict);
  const value = read(text, reporter);
  const { diagnostics } = reporter;
  return reporter.hasErrors || value === undefined ? { diagnostics } : { value, diagnostics };
}
