import type { IToken, Lexer } from "chevrotain";
import type { FileCstNode } from "./cst.ts";
import { lineEnd, nextMarker } from "./lines.ts";
import { DsParser } from "./parser.ts";
import { createLexer } from "./tokens.ts";

/** Some whole statements of a file. The offsets of its tokens count from `offset`. */
export interface Batch {
  readonly offset: number;
  /** Only the first batch has a header. */
  readonly children: Partial<FileCstNode["children"]>;
  /** `#` and `%` lines, outside any block, that open neither a constraint nor an instance. */
  readonly strays: readonly IToken[];
  /** Tokens at which the parser had to recover. */
  readonly unexpected: readonly IToken[];
}

/** Small enough that a batch's tokens and nodes die in the young generation. */
const BATCH_LENGTH = 1 << 14;

let shared: { readonly lexer: Lexer; readonly parser: DsParser } | undefined;

function parse(text: string, rule: "file" | "continuation" | "ending"): Omit<Batch, "offset"> {
  shared ??= { lexer: createLexer(), parser: new DsParser() };
  const { lexer, parser } = shared;
  const { tokens, groups, errors } = lexer.tokenize(text, rule === "file" ? "file" : "statements");
  // Every character belongs to some token. Were one skipped, the file would be misread in silence.
  if (errors.length > 0) throw new Error(errors[0].message);
  parser.input = tokens;
  const { children } = parser[rule]();
  const unexpected = parser.errors.map((error) => error.token);
  // The tokens' images would keep the whole text alive.
  parser.input = [];
  return { children, strays: groups.stray, unexpected };
}

/** The concrete syntax tree of a whole text, whose line ends are `\n`. After a syntax error it may lack parts. */
export function parseCst(text: string): FileCstNode {
  return { name: "file", children: parse(text, "file").children } as FileCstNode;
}

/** Parses a text a part at a time, so that the tree of a large file is never in memory at once. */
export function* parseInBatches(text: string, length = BATCH_LENGTH): Generator<Batch> {
  const variablesEnd = nextMarker(text, 0);
  let rule: Parameters<typeof parse>[1] = "file";
  let offset = 0;
  const least = reachOfHeader(text);
  do {
    const target = Math.max(offset + length, least);
    const end = target < variablesEnd ? Math.min(lineEnd(text, target), variablesEnd) : nextMarker(text, target);
    const batch = parse(text.slice(offset, end), rule);
    yield { ...batch, offset };
    rule = rule === "ending" || batch.children.instance ? "ending" : "continuation";
    offset = end;
  } while (offset < text.length);
}

/** The first batch must hold the header, past blank lines and more stray ones than would ever be reported. */
function reachOfHeader(text: string): number {
  const opening = /\S/g;
  for (let strays = 0; opening.test(text); strays++) {
    if (!"#%".includes(text[opening.lastIndex - 1]) || strays === 1000) return opening.lastIndex;
    opening.lastIndex = lineEnd(text, opening.lastIndex);
  }
  return text.length;
}
