import { type Cost, decimalsOf, formatDecimal, type Selection } from "../../ir/valuation.ts";
import { printable } from "./terminal.ts";

/** Text that is JSON already, such as a number with more digits than a double holds. */
export class RawJson {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** One line of JSON that is safe on a terminal. Fields that are `undefined` are left out. */
export function jsonLine(value: unknown): string {
  return `${printable(stringify(value))}\n`;
}

function stringify(value: unknown): string {
  if (value instanceof RawJson) return value.text;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return Array.isArray(value) ? `[${value.map(stringify).join(",")}]` : objectJson(Object.entries(value)).text;
}

/** An object with its fields in the given order, which a plain one does not keep for names like `13`. */
export function objectJson(fields: readonly (readonly [string, unknown])[]): RawJson {
  const present = fields.filter(([, value]) => value !== undefined);
  return new RawJson(`{${present.map(([name, value]) => `${JSON.stringify(name)}:${stringify(value)}`).join(",")}}`);
}

/** A cost with all its digits: a number, or levels under `lexicographic`. */
export function costJson(selection: Selection, cost: Cost | undefined): unknown {
  if (cost === undefined) return undefined;
  const exact = (units: bigint): RawJson => new RawJson(formatDecimal(units, decimalsOf(selection)));
  if (typeof cost === "bigint") return exact(cost);
  return cost.map(({ priority, violated }) => ({ priority: exact(priority), violated }));
}
