import { VALUATIONS } from "../../ir/valuation.ts";
import { INPUT_FORMATS } from "../../library/names.ts";
import { choice, flag, parsed, type Values, wholeNumberIn } from "./options.ts";

/** The options of every command that reads a problem. */
export const INPUT_OPTIONS = {
  instance: parsed("N|all", "the instance to take (default: the first)", 'an instance\'s number or "all"', (text) =>
    text.toLowerCase() === "all" ? ("all" as const) : wholeNumberIn(text, Number.MIN_SAFE_INTEGER),
  ),
  valuation: choice("VALUATION", "how costs combine", VALUATIONS),
  from: choice("FORMAT", "the input's format, if its extension does not tell", INPUT_FORMATS),
  strict: flag("turn warnings into errors"),
};

export type InputOptions = Values<typeof INPUT_OPTIONS>;
