import { readInput } from "../read/input.ts";
import { readerOf } from "./formats.ts";
import { handleFor } from "./handle.ts";
import type { ParseOptions, ParseResult } from "./types.ts";

/** Reads text, or a file's bytes (which may be gzipped, and in any usual encoding). Bad input never throws. */
export function parse(input: string | Uint8Array, options: ParseOptions = {}): ParseResult {
  const { value, diagnostics } = readInput(input, readerOf(options.format ?? "ds"), { strict: options.strict });
  return value === undefined ? { diagnostics } : { problem: handleFor(value), diagnostics };
}
