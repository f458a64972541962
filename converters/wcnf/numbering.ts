/**
 * The literal of each value. This is a stored form: solutions of old exports are read by it.
 * Variables take their Booleans in order, from 1. One with two values takes one, true for the second value, so that
 * an imported formula keeps its numbers. Any other takes one for each value, in the order of its domain.
 */
export class Numbering {
  /** How many Booleans stand for values. Auxiliary ones come after them. */
  readonly count: number;
  private readonly sizes: Int32Array;
  private readonly firsts: Float64Array;

  constructor(sizes: Int32Array) {
    this.sizes = sizes;
    this.firsts = new Float64Array(sizes.length);
    let count = 0;
    sizes.forEach((size, variable) => {
      this.firsts[variable] = count + 1;
      count += size === 2 ? 1 : size;
    });
    this.count = count;
  }

  literal(variable: number, value: number): number {
    const first = this.firsts[variable];
    if (this.sizes[variable] !== 2) return first + value;
    return value === 0 ? -first : first;
  }

  literals(variable: number): number[] {
    return Array.from({ length: this.sizes[variable] }, (_, value) => this.literal(variable, value));
  }
}
