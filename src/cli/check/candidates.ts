import { basename } from "node:path";
import type { SolutionReader } from "../../../converters/format.ts";
import { FORMATS } from "../../../converters/registry.ts";
import type { Reporter } from "../../ir/diagnostic.ts";
import type { Assignment, Problem } from "../../ir/problem.ts";
import { type Cost, formatCost, type Selection, select, VALUATIONS } from "../../ir/valuation.ts";
import { assignmentFrom } from "../../library/assignment.ts";
import { findInstance, noSuchInstance } from "../../library/instances.ts";
import { scalarCosts } from "../answers/scalar.ts";
import type { InputOptions } from "../common/input-options.ts";
import { jsonStatements } from "./json-statements.ts";
import { plainNumbers, type Statement, type StatementReader } from "./statement.ts";
import { competitionStatements, humanStatements } from "./text-statements.ts";

/** An assignment to be judged, with what was said about its cost. */
export interface Candidate {
  readonly selection: Selection;
  readonly assignment: Assignment;
  readonly claim?: { readonly text: string; agreesWith(cost: Cost): boolean };
}

interface Subject {
  readonly path: string;
  readonly problem: Problem;
  readonly options: InputOptions;
  /** The selection for output that does not say which it answers. */
  fallback(): Selection;
}

const OUR_STYLES = [jsonStatements, competitionStatements, humanStatements];

/** Every solution in a solver's output. There is at least one, unless an error is reported. */
export function readCandidates(text: string, subject: Subject, reporter: Reporter): Candidate[] {
  const style = OUR_STYLES.find((each) => each.recognises(text));
  const outside = FORMATS.find((format) => format.solutions?.recognises(text))?.solutions;
  let candidates: Candidate[] = [];
  if (style !== undefined) candidates = readOurs(style, text, subject, reporter);
  else if (outside !== undefined) candidates = readOutside(outside, text, subject.fallback(), reporter);
  else {
    const forms = "ds-solve's output, an XCSP3 <instantiation>, MiniZinc's output, a MaxSAT v line, or toulbar2's";
    reporter.error(0, `no solution is recognised here; expected ${forms}`);
  }
  if (candidates.length === 0 && !reporter.hasErrors) {
    const { instance } = subject.options;
    const wanted = typeof instance === "number" ? `no assignment for instance ${instance}` : "no assignment";
    reporter.error(0, `this output holds ${wanted}; to check a claim that there is no solution, use ds-crosscheck`);
  }
  return candidates;
}

function readOutside(reader: SolutionReader, text: string, selection: Selection, reporter: Reporter): Candidate[] {
  const { assignment, cost } = reader.read(text, selection, reporter) ?? {};
  if (assignment === undefined) return [];
  if (cost === undefined) return [{ selection, assignment }];
  return [
    { selection, assignment, claim: claimOf(formatCost(selection, cost), (real) => formatCost(selection, real)) },
  ];
}

function claimOf(text: string, spell: (cost: Cost) => string): Candidate["claim"] {
  return { text, agreesWith: (cost) => spell(cost) === text };
}

function readOurs(style: StatementReader, text: string, subject: Subject, reporter: Reporter): Candidate[] {
  const statements = aboutFile(style.read(text, subject.problem, reporter), subject.path, reporter);
  const { instance } = subject.options;
  const isWanted = (each: Statement): boolean =>
    typeof instance !== "number" || each.instance === undefined || Number(each.instance) === instance;
  return statements.filter(isWanted).flatMap((statement) => {
    const selection = statement.solutions.length > 0 ? selectionOf(statement, subject, reporter) : undefined;
    if (selection === undefined) return [];
    const spell = style.hasScalarCosts ? scalarCosts(selection) : (cost: Cost) => formatCost(selection, cost);
    // A cost under one valuation says nothing under another.
    const { cost, valuation = selection.valuation } = statement;
    const claim =
      cost !== undefined && valuation === selection.valuation ? claimOf(plainNumbers(cost), spell) : undefined;
    return statement.solutions.flatMap(({ offset, pairs }) => {
      const complain = (message: string, at = offset): void => reporter.error(at, message);
      const assignment = assignmentFrom(subject.problem, pairs, complain, style.spell);
      return assignment === undefined ? [] : [{ selection, assignment, claim }];
    });
  });
}

/** A campaign's output answers many files. If it answers one, that is taken to be ours, wherever it lay then. */
function aboutFile(statements: readonly Statement[], path: string, reporter: Reporter): readonly Statement[] {
  if (new Set(statements.flatMap(({ file }) => file ?? [])).size <= 1) return statements;
  const exact = statements.filter(({ file }) => file === path);
  const chosen = exact.length > 0 ? exact : statements.filter(({ file }) => basename(file ?? "") === basename(path));
  if (new Set(chosen.map(({ file }) => file)).size === 1) return chosen;
  reporter.error(0, `this output answers several files, and none is plainly ${path}; give its path as it stands there`);
  return [];
}

function selectionOf(statement: Statement, subject: Subject, reporter: Reporter): Selection | undefined {
  const { problem, options } = subject;
  const number = statement.instance === undefined ? subject.fallback().instance.number : Number(statement.instance);
  const instance = findInstance(problem, number);
  const stated = VALUATIONS.find((valuation) => valuation === statement.valuation);
  if (instance === undefined) reporter.error(statement.offset, noSuchInstance(problem, number));
  else if (stated !== statement.valuation) reporter.error(statement.offset, `unknown valuation ${statement.valuation}`);
  else return select(problem, instance, options.valuation ?? stated);
  return undefined;
}
