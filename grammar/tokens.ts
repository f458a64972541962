import { createToken, type IToken, type ITokenConfig, Lexer, type TokenType } from "chevrotain";
import { CONSTRAINT_MARKER, INSTANCE_MARKER, lineEnd, NUMBER, nextMarker, withoutFlag } from "./lines.ts";

/**
 * Chevrotain picks candidates by a token's first character. It groups those past Latin-1 in runs of 255,
 * so one from each run stands for them all.
 */
const ANY_CHARACTER = Array.from({ length: 513 }, (_, index) => Math.max(index, (index - 255) * 255));
const WORD = /\S+/;
const REST_OF_LINE = /\S(?:[^\n]*\S)?/;

/** The label is what the syntax diagrams show. */
function token(name: string, label: string, config: Omit<ITokenConfig, "name">): TokenType {
  return createToken({ name, label, line_breaks: false, start_chars_hint: ANY_CHARACTER, ...config });
}

/** Leaves the current mode for another, so that the end of the line returns to the mode it began in. */
function goTo(mode: string): Omit<ITokenConfig, "name"> {
  return { pop_mode: true, push_mode: mode };
}

/**
 * Everything up to the next constraint or instance, after one of the given tokens. A token a word would take
 * twenty times the time and memory on a large table.
 */
function blockAfter(...openers: TokenType[]): Omit<ITokenConfig, "name"> {
  const pattern = (text: string, offset: number, tokens: IToken[]): [string] | null => {
    if (tokens.length === 0 || !openers.includes(tokens[tokens.length - 1].tokenType)) return null;
    const end = nextMarker(text, offset);
    return end > offset ? [text.slice(offset, end).trimEnd()] : null;
  };
  return { pattern, line_breaks: true };
}

export const ProblemName = token("ProblemName", "name", {
  pattern: (text, offset, tokens) =>
    tokens.length > 0 ? null : [withoutFlag(text.slice(offset, lineEnd(text, offset)))],
  push_mode: "flag",
});
export const Flag = token("Flag", "'classic' | 'valued' | 'tabu' | 'tabu_classic' | 'tabu_valued'", {
  pattern: REST_OF_LINE,
});

export const VariableName = token("VariableName", "name", { pattern: WORD, push_mode: "values" });
export const Values = token("Values", "value…", { pattern: REST_OF_LINE });

export const Hash = token("Hash", "'#'", { pattern: CONSTRAINT_MARKER, start_chars_hint: ["#"], push_mode: "name" });
export const ConstraintName = token("ConstraintName", "name", { pattern: WORD, ...goTo("kind") });
export const Top = token("Top", "'top'", { pattern: /top/i, start_chars_hint: [..."tT"] });
export const Decimal = token("Decimal", "number", {
  pattern: new RegExp(NUMBER, "i"),
  start_chars_hint: [..."+-.,0123456789"],
});
export const Extension = token("Extension", "'extension'", {
  pattern: /extension/i,
  start_chars_hint: [..."eE"],
  ...goTo("scope"),
});
export const FunctionName = token("FunctionName", "function", {
  pattern: /fct_\S*/i,
  start_chars_hint: [..."fF"],
  ...goTo("scope"),
});
export const Scope = token("Scope", "variable name…", { pattern: REST_OF_LINE });
export const Tuples = token("Tuples", "tuple line…", blockAfter(Scope, Extension, FunctionName));

export const Percent = token("Percent", "'%'", {
  pattern: INSTANCE_MARKER,
  start_chars_hint: ["%"],
  push_mode: "number",
});
export const InstanceNumber = token("InstanceNumber", "integer", { pattern: WORD, pop_mode: true });
export const Members = token("Members", "constraint name…", blockAfter(InstanceNumber));

/** A `#` or `%` line that opens nothing and lies in no block. It is kept from the parser, which can then go on. */
const Stray = token("Stray", "stray line", {
  pattern: /[#%](?:[^\n]*\S)?/,
  start_chars_hint: [..."#%"],
  group: "stray",
});

const SPACES = [..." \t\n\v\f\r\u00a0\u1680\u2000\u205f\u3000\ufeff"];
const skipped = { group: Lexer.SKIPPED, start_chars_hint: SPACES };
const Space = token("Space", "space", { ...skipped, pattern: /\s+/, line_breaks: true });
const Blanks = token("Blanks", "blanks", { ...skipped, pattern: /[^\S\n]+/ });
const EndOfLine = token("EndOfLine", "end of line", {
  ...skipped,
  pattern: /\n/,
  start_chars_hint: ["\n"],
  line_breaks: true,
  pop_mode: true,
});

// An instance's list may begin in the middle of a line, where `#` and `%` open nothing, so it is tried first.
const openers = [Space, Members, Hash, Percent, Tuples, Stray];

/** `file` and `statements` hold between lines; the others, within one. */
export const MODES = {
  file: [...openers, ProblemName, VariableName],
  statements: [...openers, VariableName],
  flag: [Blanks, EndOfLine, Flag],
  values: [Blanks, EndOfLine, Values],
  name: [Blanks, ConstraintName],
  kind: [Blanks, Top, Decimal, Extension, FunctionName],
  scope: [Blanks, EndOfLine, Scope],
  number: [Blanks, InstanceNumber],
};

/** The checks of the definition slow every start, so only the tests ask for them. */
export function createLexer(validate = false): Lexer {
  return new Lexer(
    { modes: MODES, defaultMode: "file" },
    { positionTracking: "onlyOffset", ensureOptimizations: true, skipValidations: !validate },
  );
}
