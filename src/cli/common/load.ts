import { extname } from "node:path";
import type { Reader } from "../../../converters/format.ts";
import type { Problem } from "../../ir/problem.ts";
import { type Selection, select } from "../../ir/valuation.ts";
import { findInstance, listInstances, noSuchInstance } from "../../library/instances.ts";
import { readDs } from "../../read/ds.ts";
import { readInput } from "../../read/input.ts";
import { Failure } from "./failure.ts";
import type { InputOptions } from "./input-options.ts";
import type { Messages } from "./messages.ts";
import { displayName, readBytes } from "./source.ts";

export interface Loaded {
  /** What messages call the file. */
  readonly name: string;
  readonly problem: Problem;
  /** The instances that the options ask for, under their valuation. Never empty. */
  readonly selections: readonly Selection[];
}

/** Reads a problem and shows its diagnostics. Gives nothing if they hold an error; throws any other fault. */
export async function load(
  path: string,
  options: InputOptions,
  messages: Messages,
  bytes?: Uint8Array,
): Promise<Loaded | undefined> {
  const problem = await loadProblem(path, options, messages, bytes);
  if (problem === undefined) return undefined;
  const name = displayName(path);
  return { name, problem, selections: selectInstances(name, problem, options, messages) };
}

export async function loadProblem(
  path: string,
  { from, strict }: Pick<InputOptions, "from" | "strict">,
  messages: Messages,
  bytes?: Uint8Array,
): Promise<Problem | undefined> {
  const format = from ?? (await formatOfPath(path));
  const read = await readerOf(format ?? "ds", path);
  const { value, diagnostics } = readInput(bytes ?? (await readBytes(path)), read, { strict });
  messages.diagnostics(displayName(path), diagnostics);
  if (value === undefined && format === undefined)
    messages.say(displayName(path), "note", "read as .ds; name any other format with --from");
  return value;
}

export function selectInstances(
  name: string,
  problem: Problem,
  { instance, valuation }: Pick<InputOptions, "instance" | "valuation">,
  messages: Messages,
): Selection[] {
  if (instance === "all") return problem.instances.map((each) => select(problem, each, valuation));
  const found = findInstance(problem, instance);
  if (found === undefined) throw new Failure(noSuchInstance(problem, instance), name);
  if (instance === undefined && problem.instances.length > 1) {
    const taken = `taking the first of ${problem.instances.length} instances (${listInstances(problem)})`;
    messages.say(name, "note", `${taken}; choose with --instance N or --instance all`);
  }
  return [select(problem, found, valuation)];
}

/** A `.ds` file, the usual case, is read without loading the converters. */
export async function formatOfPath(path: string): Promise<string | undefined> {
  const extension = extname(path.replace(/\.gz$/i, "")).toLowerCase();
  if (extension === "") return undefined;
  if (extension === ".ds") return "ds";
  return (await import("../../../converters/registry.ts")).formatOfExtension(extension)?.name;
}

async function readerOf(format: string, path: string): Promise<Reader> {
  if (format === "ds") return readDs;
  const read = (await import("../../../converters/registry.ts")).formatNamed(format)?.read;
  if (read !== undefined) return read;
  throw new Failure(`${format} can be written but not read; if it is in another format, use --from`, path);
}
