import { readInput } from "../read/input.ts";
import { readerOf } from "./formats.ts";
import { handleFor } from "./handle.ts";
import { textOrBytes } from "./input.ts";
import type { Input, ParseOptions, ParseResult } from "./types.ts";

/** Reads a problem. Bad input gives diagnostics, and never throws. */
export function parse(input: Input, options: ParseOptions = {}): ParseResult {
  const { value, diagnostics } = readInput(textOrBytes(input), readerOf(options.format ?? "ds"), {
    strict: options.strict,
  });
  return value === undefined ? { diagnostics } : { problem: handleFor(value), diagnostics };
}
