import fc from "fast-check";
import { expect } from "vitest";
import type { Format } from "../../converters/format.ts";
import { evaluate } from "../../src/ir/evaluate.ts";
import type { Selection } from "../../src/ir/valuation.ts";
import { readInput } from "../../src/read/input.ts";
import { readClaim } from "./claims.ts";
import { runs } from "./random-problem.ts";

const WORDS = "0 1 -1 -2 7 h p c v o s # % x -0 1.5 disj cnf 4294967297 99999999999999999999999 é \n".split(" ");

/** One of the texts with a few words replaced, dropped or added, and perhaps cut short. */
export function damaged(texts: string[]) {
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(1), fc.constantFrom("", ...WORDS));
  return fc
    .tuple(fc.constantFrom(...texts), fc.array(edit, { maxLength: 3 }), fc.noBias(fc.nat()))
    .map(([text, edits, cut]) => {
      const words = text.split(/(?<=\s)/);
      for (const [at, dropped, word] of edits) words.splice(at % words.length, dropped, `${word} `);
      return words.join("").slice(0, cut % (4 * text.length));
    });
}

/** The reader's result, which it must either give or explain with a located error. */
export function resultOrError(text: string, read) {
  const { value, diagnostics } = readInput(text, read);
  expect(value === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
  for (const { line, column } of diagnostics)
    expect(Math.min(line, column, text.split(/\r\n?|\n/).length - line + 1)).toBeGreaterThan(0);
  return value;
}

/** Damaged outputs give a located error, or a claim whose assignment can be judged. */
export function expectToSurviveDamage({ solutions }: Format, outputs: string[], selection: Selection) {
  const property = fc.property(damaged(outputs), (text) => {
    const claim = resultOrError(text, (decoded, reporter) => solutions.read(decoded, selection, reporter));
    if (claim?.assignment) expect(() => evaluate(selection, claim.assignment)).not.toThrow();
  });
  fc.assert(property, runs(2000));
}

/** No beginning of an output with one solution is silently taken for another solution. */
export function expectToTellCuts(format: Format, output: string, selection: Selection) {
  const { assignment } = readClaim(format, output, selection).value;
  for (let length = 0; length < output.length; length++) {
    const { value, diagnostics } = readClaim(format, output.slice(0, length), selection);
    if (diagnostics.length === 0 && value.assignment) expect(value.assignment, `${length}`).toEqual(assignment);
  }
}
