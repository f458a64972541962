import type { Keys } from "../../src/ir/relation.ts";
import { ArrayNumbers } from "../array-numbers.ts";
import { distinctSums, firstAtLeast, sortedDistinct, type Term } from "../terms.ts";
import { FALSE, type Formula, TRUE } from "./formula.ts";
import type { Numbering } from "./numbering.ts";

/** The literals of a choice among ranks 0, 1, …, of which exactly one is taken. */
class Ranks {
  readonly equal: readonly number[];
  private readonly formula: Formula;
  private ladder?: number[];

  constructor(formula: Formula, equal: readonly number[]) {
    this.formula = formula;
    this.equal = equal;
  }

  /** The ladder's clauses say, among other things, that exactly one rank is taken. */
  get hasLadder(): boolean {
    return this.ladder !== undefined;
  }

  /** The order encoding's literal for "this rank or a higher one". They are all made when the first is needed. */
  from(rank: number): number {
    if (rank <= 0) return TRUE;
    if (rank >= this.equal.length) return FALSE;
    this.ladder ??= this.buildLadder();
    return this.ladder[rank];
  }

  private buildLadder(): number[] {
    const { formula, equal } = this;
    const last = equal.length - 1;
    const ladder = [TRUE, ...equal.slice(2).map(() => formula.fresh()), equal[last]];
    for (let rank = 0; rank < last; rank++) {
      formula.clause([-equal[rank], ladder[rank]]);
      formula.clause([-equal[rank], -ladder[rank + 1]]);
      formula.clause([-ladder[rank + 1], ladder[rank]]);
      formula.clause([-ladder[rank], equal[rank], ladder[rank + 1]]);
    }
    return ladder;
  }
}

/** An integer that takes one of `values`, with literals for "equal to" and "at least". */
export class Integer {
  /** Ascending and distinct. */
  readonly values: Float64Array;
  /** The same for two objects that are the same integer. */
  readonly name: string;
  private readonly ranks: Ranks;
  private readonly reversed: boolean;
  private readonly multiples = new Map<number, Integer>();

  constructor(name: string, values: Float64Array, ranks: Ranks, reversed = false) {
    this.name = name;
    this.values = values;
    this.ranks = ranks;
    this.reversed = reversed;
  }

  isAt(place: number): number {
    return this.ranks.equal[this.reversed ? this.values.length - 1 - place : place];
  }

  isFrom(place: number): number {
    return this.reversed ? -this.ranks.from(this.values.length - place) : this.ranks.from(place);
  }

  equals(value: number): number {
    const place = firstAtLeast(this.values, value);
    return this.values[place] === value ? this.isAt(place) : FALSE;
  }

  atLeast(value: number): number {
    return this.isFrom(firstAtLeast(this.values, value));
  }

  /** A multiple shares this one's literals, and costs no clause. */
  times(factor: number): Integer {
    let multiple = factor === 1 ? this : this.multiples.get(factor);
    if (multiple === undefined) {
      const values = this.values.map((value) => factor * value);
      if (factor < 0) values.reverse();
      multiple = new Integer(`${factor}*${this.name}`, values, this.ranks, this.reversed !== factor < 0);
      this.multiples.set(factor, multiple);
    }
    return multiple;
  }
}

/** The integers of one formula, each made once. */
export class Integers {
  private readonly formula: Formula;
  private readonly numbering: Numbering;
  private readonly numbers = new ArrayNumbers();
  private readonly valuesOfKeys = new Map<number, Float64Array>();
  private readonly known = new Map<string, Integer>();
  private readonly orderedSums = new Set<Integer>();
  private readonly directSums = new Set<Integer>();
  /** By variable: ranks that are its value literals in some order. */
  private readonly plainRanks = new Map<number, Ranks[]>();

  constructor(formula: Formula, numbering: Numbering) {
    this.formula = formula;
    this.numbering = numbering;
  }

  of({ variable, keys, coefficient }: Term): Integer {
    const name = `${variable}:${this.numbers.of(keys)}`;
    let integer = this.known.get(name);
    if (integer === undefined) {
      const values = this.valuesOf(keys);
      const groups: number[][] = Array.from(values, () => []);
      keys.forEach((key, value) => {
        groups[firstAtLeast(values, key)].push(this.numbering.literal(variable, value));
      });
      const equal = groups.map((group) => this.formula.or(group));
      integer = new Integer(name, values, this.ranksOf(variable, equal, values.length === keys.length));
      this.known.set(name, integer);
    }
    return integer.times(coefficient);
  }

  /** Whether the clauses so far already give the variable exactly one value. */
  isChosenByLadder(variable: number): boolean {
    return this.plainRanks.get(variable)?.some((ranks) => ranks.hasLadder) ?? false;
  }

  /** The sum, tied to its parts by bounds if `ordered` and else by values, whichever its user propagates. */
  sum(first: Integer, second: Integer, ordered: boolean): Integer {
    const { formula } = this;
    const name = `(${first.name}+${second.name})`;
    let sum = this.known.get(name);
    if (sum === undefined) {
      const values = distinctSums(first.values, second.values);
      const ranks = new Ranks(formula, values.length === 1 ? [TRUE] : Array.from(values, () => formula.fresh()));
      // The ladder is what makes it take exactly one value.
      ranks.from(1);
      sum = new Integer(`s${this.known.size}`, values, ranks);
      this.known.set(name, sum);
    }
    const tied = ordered ? this.orderedSums : this.directSums;
    if (!tied.has(sum)) tie(formula, first, second, sum, ordered);
    tied.add(sum);
    return sum;
  }

  private valuesOf(keys: Keys): Float64Array {
    const number = this.numbers.of(keys);
    const values = this.valuesOfKeys.get(number) ?? sortedDistinct(keys.slice());
    this.valuesOfKeys.set(number, values);
    return values;
  }

  /** Key lists that put a variable's values in the same order share one ladder. */
  private ranksOf(variable: number, equal: readonly number[], isPlain: boolean): Ranks {
    if (!isPlain) return new Ranks(this.formula, equal);
    const others = this.plainRanks.get(variable) ?? [];
    const twin = others.find((other) => other.equal.every((literal, rank) => literal === equal[rank]));
    if (twin !== undefined) return twin;
    const ranks = new Ranks(this.formula, equal);
    this.plainRanks.set(variable, [...others, ranks]);
    return ranks;
  }
}

function tie(formula: Formula, first: Integer, second: Integer, sum: Integer, ordered: boolean): void {
  first.values.forEach((leftValue, left) => {
    second.values.forEach((rightValue, right) => {
      const place = firstAtLeast(sum.values, leftValue + rightValue);
      if (ordered) {
        formula.clause([-first.isFrom(left), -second.isFrom(right), sum.isFrom(place)]);
        formula.clause([first.isFrom(left + 1), second.isFrom(right + 1), -sum.isFrom(place + 1)]);
      } else formula.clause([-first.isAt(left), -second.isAt(right), sum.isAt(place)]);
    });
  });
}
