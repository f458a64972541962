import parser from "yargs-parser";
import { UsageError } from "./failure.ts";
import type { Options, Values } from "./options.ts";
import { didYouMean } from "./suggest.ts";

export interface Arguments {
  readonly operands: string[];
  /** By option name, known or not. A flag that is set has the empty text. */
  readonly given: ReadonlyMap<string, string>;
}

const LITERAL = {
  "boolean-negation": false,
  "camel-case-expansion": false,
  "dot-notation": false,
  "duplicate-arguments-array": false,
  "parse-numbers": false,
  "parse-positional-numbers": false,
  "strip-aliased": true,
};

/** Splits a command line with yargs' parser alone. The rest of yargs takes as long to load as a small file to solve. */
export function splitArguments(words: readonly string[], options: Options): Arguments {
  const names = Object.keys(options);
  const { _: operands, ...found } = parser([...words], {
    configuration: LITERAL,
    boolean: names.filter((name) => options[name].placeholder === undefined),
    string: names.filter((name) => options[name].placeholder !== undefined),
    alias: Object.fromEntries(names.flatMap((name) => (options[name].alias ? [[name, options[name].alias]] : []))),
  });
  const set = Object.entries(found).filter(([, value]) => value !== false);
  return {
    operands: operands.map(String),
    given: new Map(set.map(([name, value]) => [name, value === true ? "" : String(value)])),
  };
}

export function readOptions<Table extends Options>(given: Arguments["given"], options: Table): Values<Table> {
  const names = Object.keys(options);
  for (const name of given.keys()) {
    if (names.includes(name)) continue;
    if (name.length === 1) throw new UsageError(`unknown option -${name} (a long option starts with two dashes)`);
    const nearest = didYouMean(name, names);
    throw new UsageError(`unknown option --${name}${nearest === undefined ? "" : `; did you mean --${nearest}?`}`);
  }
  return Object.fromEntries(
    names.map((name) => [name, options[name].read(given.get(name), `--${name}`)]),
  ) as Values<Table>;
}
