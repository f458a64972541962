import type { Assignment } from "../../ir/problem.ts";
import { count, enumerate } from "../classic/index.ts";
import { type Component, decompose, gather, scatter } from "../components.ts";
import type { Context } from "../context.ts";
import { allHard, type Network, violatedWeight } from "../network.ts";
import type { Task } from "../task.ts";
import { listOptima } from "../valued/optima.ts";

/** The solutions of `network` that cost as little as `solution`, which is optimal. */
export interface SolutionSpace {
  readonly network: Network;
  readonly solution: Assignment;
}

/** Yields ticks, or a solution in an array that may be reused. */
type Listing = Generator<number | Assignment, void>;

export function* countSolutions({ network, solution }: SolutionSpace, context: Context): Task<bigint> {
  const { components, free } = yield* decompose(network);
  const factors = free.map((variable) => BigInt(network.sizes[variable]));
  for (const component of components) {
    const optimum = violatedWeight(component.network.soft, gather(component, solution));
    if (optimum === 0) {
      factors.push(yield* count(allHard(component.network), context));
      continue;
    }
    let listed = 0;
    for (const item of listOptima(component.network, optimum, context)) {
      if (typeof item === "number") yield item;
      else listed++;
    }
    factors.push(BigInt(listed));
  }
  return product(factors, 0, factors.length);
}

/** By halves, as multiplying a long number by one small factor after another is quadratic. */
function product(factors: readonly bigint[], start: number, end: number): bigint {
  if (end - start <= 1) return factors[start] ?? 1n;
  const middle = (start + end) >> 1;
  return product(factors, start, middle) * product(factors, middle, end);
}

/** Turns through the components' solutions like an odometer, and gives how many it listed. */
export function* listSolutions(space: SolutionSpace, context: Context): Generator<number | Assignment, bigint> {
  const { sizes } = space.network;
  const { components, free } = yield* decompose(space.network);
  const current = new Int32Array(sizes.length);
  const wheels = [
    ...components.toReversed().map((component) => componentWheel(component, space.solution, current, context)),
    ...free.map((variable) => freeWheel(variable, sizes[variable], current)),
  ];
  const turning: Listing[] = [];
  let listed = 0n;
  do {
    while (turning.length < wheels.length) {
      turning.push(wheels[turning.length]());
      if (!(yield* turn(turning[turning.length - 1]))) throw new Error("the solver lost a solution that it had found");
    }
    listed++;
    yield current;
    while (turning.length > 0 && !(yield* turn(turning[turning.length - 1]))) turning.pop();
  } while (turning.length > 0);
  return listed;
}

/** Moves a wheel to its next solution. False if it has none left. */
function* turn(wheel: Listing): Task<boolean> {
  for (let step = wheel.next(); !step.done; step = wheel.next()) {
    if (typeof step.value !== "number") return true;
    yield step.value;
  }
  return false;
}

function freeWheel(variable: number, size: number, current: Assignment): () => Listing {
  return function* () {
    for (current[variable] = 0; current[variable] < size; current[variable]++) yield current;
  };
}

/** A component with no more values than this in all its solutions is searched only once. */
const MOST_VALUES_REMEMBERED = 100_000;

function componentWheel(
  component: Component,
  optimal: Assignment,
  current: Assignment,
  context: Context,
): () => Listing {
  const { network, variables } = component;
  const optimum = violatedWeight(network.soft, gather(component, optimal));
  let remembered: Assignment[] | undefined;
  return function* () {
    const search = (): Listing =>
      optimum === 0 ? enumerate(allHard(network), context) : listOptima(network, optimum, context);
    let seen: Assignment[] | undefined = remembered ? undefined : [];
    for (const item of remembered ?? search()) {
      if (typeof item !== "number") {
        if (seen && seen.push(item.slice()) * variables.length > MOST_VALUES_REMEMBERED) seen = undefined;
        scatter(component, item, current);
      }
      yield item;
    }
    remembered ??= seen;
  };
}
