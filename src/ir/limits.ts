/** Work refused because of its size. The message names the culprit, the limit and a way round. */
export class LimitError extends Error {
  override readonly name: string = "LimitError";
  /** The line of the constraint at fault, or 0. */
  readonly line: number;

  constructor(message: string, line = 0) {
    super(message);
    this.line = line;
  }
}

/** The largest integer under a function: sums of up to eight such integers are exact in a double. */
export const MAX_KEY = 10 ** 15;

/** The most combinations of values that are tried when a constraint has to be written out as a table. */
export const MAX_EXPANSION = 50_000_000;
