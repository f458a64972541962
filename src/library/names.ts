import type { InputFormat, OutputFormat } from "./types.ts";

/** The registry's names, kept apart from it so that a command can check its options without loading any converter. */
export const INPUT_FORMATS: readonly InputFormat[] = ["ds", "xcsp3", "wcsp", "wcnf"];
export const OUTPUT_FORMATS: readonly OutputFormat[] = ["xcsp3", "minizinc", "wcnf", "wcsp", "ds", "dot"];
