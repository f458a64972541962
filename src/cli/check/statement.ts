import type { Reporter } from "../../ir/diagnostic.ts";
import type { Problem } from "../../ir/problem.ts";
import type { Pair } from "../../library/assignment.ts";

interface StatedSolution {
  readonly offset: number;
  readonly pairs: readonly Pair[];
}

/** One answer of `ds-solve`, as its output states it. Nothing in it has been checked. */
export interface Statement {
  readonly offset: number;
  file?: string;
  instance?: string;
  valuation?: string;
  /** As `formatCost` would spell it, but for the spelling of each number. */
  cost?: string;
  readonly solutions: StatedSolution[];
}

/** One of the styles in which `ds-solve` prints, read back. */
export interface StatementReader {
  recognises(text: string): boolean;
  read(text: string, problem: Problem, reporter: Reporter): Statement[];
  /** How the style spells a name, if not as the file does. */
  readonly spell?: (name: string) => string;
  /** The style gives a lexicographic cost as one number. */
  readonly hasScalarCosts?: boolean;
}

export function* linesOf(text: string): Generator<{ line: string; offset: number }> {
  for (const match of text.matchAll(/[^\n]+/g)) yield { line: match[0].trimEnd(), offset: match.index };
}

/** The words of a line from `start` on, with their offsets in the whole text. */
export function wordsOf(line: string, offset: number, start: number): { word: string; offset: number }[] {
  const words = line.slice(start).matchAll(/\S+/g);
  return Array.from(words, (match) => ({ word: match[0], offset: offset + start + match.index }));
}

/** Past this, an exponent is no cost that a file can hold, and is left as it is. */
const LARGEST_EXPONENT = 400;

/** The same text with each number in its shortest plain form: `1.50e2` becomes `150`. */
export function plainNumbers(text: string): string {
  return text.replace(/(\d+)(?:\.(\d*))?(?:e([+-]?\d+))?/gi, (number, whole, fraction = "", exponent = "0") => {
    const shift = Number(exponent);
    if (Math.abs(shift) > LARGEST_EXPONENT) return number;
    const padding = "0".repeat(Math.abs(shift));
    const digits = padding + whole + fraction + padding;
    const point = padding.length + whole.length + shift;
    let end = digits.length;
    while (end > point && digits[end - 1] === "0") end--;
    return BigInt(digits.slice(0, point)) + (end > point ? `.${digits.slice(point, end)}` : "");
  });
}
