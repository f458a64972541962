import { type Assignment, type Constraint, domainSizes } from "./problem.ts";
import { holds, type Relation } from "./relation.ts";
import { sortTable } from "./table.ts";
import { type Cost, combineWeights, type Selection, upperBoundOf, weightOf } from "./valuation.ts";

export interface Evaluation {
  /** No hard constraint is violated, and the cost is below the problem's upper bound if it has one. */
  readonly feasible: boolean;
  /** Of the violated soft constraints alone. */
  readonly cost: Cost;
  readonly violatedHard: readonly Constraint[];
  readonly violatedSoft: readonly Constraint[];
}

/** Judges an assignment by the constraints as they were read, so that no fault in normalisation can hide. */
export function evaluate(selection: Selection, assignment: Assignment): Evaluation {
  return judge(selection, assignment, (index) => selection.problem.constraints[index].relation);
}

/** Sorting the tables costs about as much as this many scans of them. */
const SCANS_BEFORE_SORTING = 32;

/** As `evaluate`, for callers that may judge very many assignments. */
export function createEvaluator(selection: Selection): (assignment: Assignment) => Evaluation {
  const { problem, instance } = selection;
  const relations = problem.constraints.map((constraint) => constraint.relation);
  let calls = 0;
  return (assignment) => {
    if (++calls === SCANS_BEFORE_SORTING) {
      const sizes = domainSizes(problem);
      for (const index of instance.constraints) {
        const relation = relations[index];
        if (relation.kind === "table") relations[index] = sortTable(relation, sizes);
      }
    }
    return judge(selection, assignment, (index) => relations[index]);
  };
}

function judge(selection: Selection, assignment: Assignment, relationAt: (index: number) => Relation): Evaluation {
  const { problem, instance, valuation } = selection;
  problem.variables.forEach(({ name, domain }, variable) => {
    if (domain.values[assignment[variable]] === undefined) throw new RangeError(`variable ${name} has no value`);
  });
  const violatedHard: Constraint[] = [];
  const violatedSoft: Constraint[] = [];
  const weights: bigint[] = [];
  for (const index of instance.constraints) {
    if (holds(relationAt(index), assignment)) continue;
    const constraint = problem.constraints[index];
    const weight = weightOf(selection, constraint);
    if (weight === "top") violatedHard.push(constraint);
    else {
      violatedSoft.push(constraint);
      weights.push(weight);
    }
  }
  const cost = combineWeights(valuation, weights);
  const upperBound = upperBoundOf(selection);
  const feasible = violatedHard.length === 0 && (upperBound === undefined || (cost as bigint) < upperBound);
  return { feasible, cost, violatedHard, violatedSoft };
}
