import fc from "fast-check";
import type { Format } from "../../converters/format.ts";
import type { Problem } from "../../src/ir/problem.ts";
import { Random } from "../../src/ir/random.ts";
import { type Selection, select, VALUATIONS } from "../../src/ir/valuation.ts";
import { readInput } from "../../src/read/input.ts";
import { problemFrom } from "./read.ts";

export function exported(format: Format, source: Selection | string, valuation?) {
  const selection = typeof source === "string" ? select(problemFrom(source), undefined, valuation) : source;
  return [...format.write(selection, {})].join("");
}

export function claimIn(format: Format, output: string, selection: Selection) {
  return readInput(output, (text, reporter) => format.solutions.read(text, selection, reporter));
}

/** An assignment as `name=value` words. */
export function spelt({ variables }: Problem, assignment: Int32Array) {
  return variables.map(({ name, domain }, variable) => `${name}=${domain.values[assignment[variable]]}`).join(" ");
}

const OPERATORS = ["eq", "ne", "lt", "le", "gt", "ge"];

/** What importers make and `.ds` functions do not: any operator and coefficient, wide constraints, an upper bound. */
export function generalProblem(seed: number): Problem {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const isWide = random.below(4) === 0;
  const keys = Array.from({ length: isWide ? 7 : 3 + random.below(2) }, () => {
    const low = random.below(3) === 0 ? 0 : random.below(isWide ? 8 : 5) - 2;
    const step = pick([1, 1, 1, 2]);
    return Float64Array.from({ length: 1 + random.below(isWide ? 3 : 6) }, (_, at) => low + step * at);
  });
  const relation = () => {
    const kind = pick(["linear", "linear", "distance", "distance", "table", "allDifferent", "chain"]);
    const arity = isWide && kind !== "distance" ? 6 + random.below(2) : 2 + random.below(2);
    const free = [...keys.keys()];
    const scope = Array.from({ length: arity }, () => free.splice(random.below(free.length), 1)[0]);
    const common = { kind, scope, keys: scope.map((variable) => keys[variable]) };
    const comparison = { operator: pick(OPERATORS), constant: pick([0, 0, 1, -1, 2, 3, -4]) };
    if (kind === "linear")
      return { ...common, ...comparison, coefficients: scope.map(() => pick([1, 1, -1, -1, 2, -3])) };
    if (kind === "distance") return { ...common, ...comparison, sign: pick([1, -1]) };
    if (kind !== "table") return { ...common, operator: pick(["eq", "lt"]) };
    const count = 1 + random.below(4);
    const tuples = new Int32Array(count * arity).map((_, at) => random.below(keys[scope[at % arity]].length));
    return { kind, scope, tuples, count, forbidden: random.below(2) === 0, sorted: false };
  };
  const constraints = Array.from({ length: 1 + random.below(4) }, (_, index) => ({
    name: `c${index}`,
    cost: pick(["top", 1n, 2n, 2n, 5n]),
    relation: relation(),
    line: 0,
  }));
  return {
    name: "general",
    valued: true,
    costDecimals: 0,
    upperBound: random.below(3) === 0 ? BigInt(random.below(8)) : undefined,
    variables: keys.map((each, index) => ({ name: `x${index}`, domain: { values: Array.from(each, String) } })),
    constraints,
    instances: [{ number: 0, constraints: [...constraints.keys()] }],
  } as Problem;
}

export function generalSelections() {
  return fc
    .record({ seed: fc.noShrink(fc.noBias(fc.nat())), valuation: fc.constantFrom(...VALUATIONS) })
    .map(({ seed, valuation }) => ({
      ...select(generalProblem(seed), undefined, valuation),
      [fc.toStringMethod]: () => `generalProblem(${seed}) under ${valuation}`,
    }));
}

const FRAGMENTS =
  String.raw`< > & " ' -- --> <!-- ]]> &amp; \ \( ) \n \u{41} % /* */ ; : = $ { } [0] _ 1 a A é 😀 dist E
  violated var objective v_ x_2 __proto__ ---------- ========== :@ $&`
    .split(/\s+/)
    .concat(["\x01", "\x1b[31m", "\x7f", "\x85", "\u2028", "\u202e", "\ufffe", "\ud800", "\0"]);

/** Problems whose every name is made of what could break, or end, a string, a comment or an attribute. */
export function hostileProblems() {
  const name = fc.array(fc.constantFrom(...FRAGMENTS), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
  const names = (least, most) => fc.uniqueArray(name, { minLength: least, maxLength: most });
  return fc.tuple(name, names(2, 8), names(2, 3)).map(([title, variableNames, values]) => {
    const domain = { values };
    const constraints = variableNames.map((each, variable) => ({
      name: each,
      cost: variable % 2 === 0 ? 1n : "top",
      line: 0,
      relation: {
        kind: "table",
        scope: [variable],
        tuples: Int32Array.of(variable % values.length),
        count: 1,
        forbidden: false,
        sorted: true,
      },
    }));
    const variables = variableNames.map((each) => ({ name: each, domain }));
    const instances = [{ number: 0, constraints: [...constraints.keys()] }];
    return { name: title, valued: true, costDecimals: 0, variables, constraints, instances } as Problem;
  });
}
