import { type Constraint, domainSizes } from "./problem.ts";
import type { Relation } from "./relation.ts";
import { simplify, splitAtConstants } from "./simplify.ts";
import { type Selection, weightOf } from "./valuation.ts";

export interface HardConstraint {
  readonly relation: Relation;
  /** One constraint of the file may give several hard ones. */
  readonly origin: Constraint;
}

export interface SoftConstraint extends HardConstraint {
  /** Positive. */
  readonly weight: bigint;
}

/**
 * A selection in the normal form that the solver and every exporter start from. Variables and values keep their indexes.
 * - No scope is empty or holds a variable twice, and no coefficient is 0.
 * - No scope holds a one-value variable, but for a soft all-different or chain, which must stay whole to count once.
 * - A relation on one variable is a table. A table is sorted, and is neither empty nor full.
 */
export interface Model extends Selection {
  readonly sizes: Int32Array;
  /** A domain is empty or a hard constraint never holds. With an empty domain the lists below are empty. */
  readonly infeasible: boolean;
  readonly hard: readonly HardConstraint[];
  readonly soft: readonly SoftConstraint[];
  /** Soft constraints that never hold. Every solution pays for them. */
  readonly violated: readonly Omit<SoftConstraint, "relation">[];
}

export function normalise(selection: Selection): Model {
  const steps = normaliseInSteps(selection);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** As `normalise`, pausing now and then with a measure of the work done, so that a caller can stay responsive. */
export function* normaliseInSteps(selection: Selection): Generator<number, Model> {
  const { problem, instance, valuation } = selection;
  const sizes = domainSizes(problem);
  const hard: HardConstraint[] = [];
  const soft: SoftConstraint[] = [];
  const violated: Omit<SoftConstraint, "relation">[] = [];
  let infeasible = sizes.includes(0);
  for (const index of infeasible ? [] : instance.constraints) {
    const origin = problem.constraints[index];
    const weight = weightOf(selection, origin);
    if (weight === "top") {
      for (const part of splitAtConstants(origin.relation, sizes)) {
        const relation = simplify(part, sizes, origin);
        if (relation === false) infeasible = true;
        else if (relation !== true) hard.push({ relation, origin });
      }
    } else if (weight > 0n) {
      const relation = simplify(origin.relation, sizes, origin);
      if (relation === false) violated.push({ weight, origin });
      else if (relation !== true) soft.push({ relation, origin, weight });
    }
    yield 100 + (origin.relation.kind === "table" ? origin.relation.tuples.length : origin.relation.scope.length);
  }
  return { problem, instance, valuation, sizes, infeasible, hard, soft, violated };
}
