import type { Relation } from "./relation.ts";

export const VALUATIONS = ["classic", "additive", "possibilistic", "lexicographic", "maxcsp"] as const;
export type Valuation = (typeof VALUATIONS)[number];

/** Distinct value names, in the order of the file. Variables with equal domains share one object. */
export interface Domain {
  readonly values: readonly string[];
}

export interface Variable {
  readonly name: string;
  readonly domain: Domain;
}

export interface Constraint {
  /** Not always unique. */
  readonly name: string;
  /** In units of 10^−`costDecimals`, so that decimal costs add exactly; `top` is hard. */
  readonly cost: bigint | "top";
  readonly relation: Relation;
  /** The function that `relation` was lowered from, with its scope as written, so that it can be written again. */
  readonly call?: { readonly name: string; readonly scope: readonly number[] };
  /** Where it stands in its file, from 1; 0 if it came from no file. */
  readonly line: number;
}

export interface Instance {
  readonly number: number;
  /** Indexes into the problem's constraints, ascending and distinct. */
  readonly constraints: readonly number[];
}

/** What a file says, whatever its format. Variables and values are referred to by index. */
export interface Problem {
  readonly name: string;
  /** Without it every cost is `top`, and the default valuation is `classic`. */
  readonly valued: boolean;
  /** Set by formats that say how their costs combine, where that is not by adding. */
  readonly defaultValuation?: Valuation;
  readonly costDecimals: number;
  /** Under `additive`, an assignment that costs this much or more is no solution. Only wcsp can say so. */
  readonly upperBound?: bigint;
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  /** Never empty. */
  readonly instances: readonly Instance[];
}

/** A value index for each variable. */
export type Assignment = Int32Array;

export function domainSizes(problem: Problem): Int32Array {
  return Int32Array.from(problem.variables, (variable) => variable.domain.values.length);
}
