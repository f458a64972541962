import { VALUATIONS } from "../../ir/valuation.ts";
import { INPUT_FORMATS } from "../../library/names.ts";
import { choice, flag, parsed, type Values, wholeNumberIn } from "./options.ts";

function parseInstance(text: string): number | "all" | undefined {
  return text.toLowerCase() === "all" ? "all" : wholeNumberIn(text, Number.MIN_SAFE_INTEGER);
}

/** The options of every command that reads a problem. */
export const INPUT_OPTIONS = {
  instance: {
    ...parsed("N|all", "the instance to take (default: the first)", 'an instance\'s number or "all"', parseInstance),
    completions: ["all"],
  },
  valuation: choice("VALUATION", "how costs combine", VALUATIONS),
  from: choice("FORMAT", "the input's format, if its extension does not tell", INPUT_FORMATS),
  strict: flag("turn warnings into errors"),
};

export type InputOptions = Values<typeof INPUT_OPTIONS>;
