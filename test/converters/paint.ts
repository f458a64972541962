import { select } from "../../src/ir/valuation.ts";
import { problemFrom } from "../support/read.ts";

/** Symbols, a name that is no identifier, a constant and a respelt integer: all that an export must map back. */
export const paint = select(
  problemFrom(`paint valued
wall red green blue
door[1] red green
k 7
n 01 5 -2
# clash top fct_diff_lex wall door[1]
# dark 3 extension wall
red
# warm 2 extension door[1]
red
# odd 1 extension n
-2
`),
);

/** red, green, 7, -2, which costs 2. */
export const BEST_PAINT = Int32Array.of(0, 1, 0, 2);
