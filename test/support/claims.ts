import { expect } from "vitest";
import type { Claim, Format } from "../../converters/format.ts";
import { evaluate } from "../../src/ir/evaluate.ts";
import type { Selection } from "../../src/ir/valuation.ts";
import { readInput } from "../../src/read/input.ts";
import { enumerate } from "./enumerate.ts";

export function readClaim(format: Format, text: string | Uint8Array, selection: Selection) {
  return readInput(text, (decoded, reporter) => format.solutions.read(decoded, selection, reporter));
}

/** A finished solver's output must say what enumeration says, and hold a solution that is as good. */
export function expectTruth(format: Format, output: string, selection: Selection) {
  expect(format.solutions.recognises(output), output).toBe(true);
  const { value, diagnostics } = readClaim(format, output, selection);
  expect(diagnostics, output).toEqual([]);
  const claim = value as Claim;
  const { cost } = enumerate(selection);
  if (cost === undefined) return expect(claim.status).toBe("unsatisfiable");
  expect(evaluate(selection, claim.assignment)).toMatchObject({ feasible: true, cost });
  // clasp prints no cost for a formula with no soft clause.
  if (claim.cost !== undefined) expect(claim).toMatchObject({ status: "optimal", cost });
  else expect([0n, []]).toContainEqual(cost);
}

/** Diagnostics as `LINE:COLUMN SEVERITY: MESSAGE`. */
export function located({ diagnostics }) {
  return diagnostics
    .map(({ line, column, severity, message }) => `${line}:${column} ${severity}: ${message}`)
    .join("\n");
}
