import type { Reporter } from "../../ir/diagnostic.ts";
import type { Problem } from "../../ir/problem.ts";
import type { Pair } from "../../library/assignment.ts";
import { SIGNATURE } from "../answers/competition.ts";
import { printable } from "../common/terminal.ts";
import { linesOf, type Statement, type StatementReader, wordsOf } from "./statement.ts";

/** `a=red b=green`. A name may hold `=`, so the variable that should stand at each place says where its name ends. */
function listedPairs({ variables }: Problem, line: string, start: number): Pair[] {
  return wordsOf(line, start, line.indexOf(":") + 1).map(({ word, offset }, place) => {
    const expected = printable(variables[place]?.name ?? "");
    const name = word.startsWith(`${expected}=`) ? expected : word.split("=")[0];
    return [name, word.slice(name.length + 1), offset];
  });
}

function readHuman(text: string, problem: Problem, reporter: Reporter): Statement[] {
  const statements: Statement[] = [];
  let current: Statement | undefined;
  let hasStatus = false;
  let pairs: Pair[] | undefined;
  for (const { line, offset } of linesOf(text)) {
    if (/^\s/.test(line) || line === "") {
      const words = wordsOf(line, offset, 0);
      if (words.length === 3 && words[1].word === "=") pairs?.push([words[0].word, words[2].word, words[0].offset]);
      else if (pairs !== undefined && line !== "") reporter.error(offset, "expected a line like `name = value`");
      continue;
    }
    const [, key, value] = line.match(/^([a-z ]+?)(?: \d+)?:(?: |$)(.*)/) ?? [];
    if (current === undefined || (hasStatus && ["file", "instance", "valuation", "solution", "status"].includes(key))) {
      current = { offset, solutions: [] };
      statements.push(current);
      hasStatus = false;
    }
    hasStatus ||= key === "status";
    pairs = key === "assignment" ? [] : undefined;
    if (pairs !== undefined) current.solutions.push({ offset, pairs });
    else if (key === "solution") current.solutions.push({ offset, pairs: listedPairs(problem, line, offset) });
    else if (key === "file" || key === "instance" || key === "valuation" || key === "cost") current[key] = value;
  }
  return statements;
}

export const humanStatements: StatementReader = {
  recognises: (text) => /^(status: (optimal|(un)?satisfiable|unknown)$|assignment:$|solution \d+: )/m.test(text),
  read: readHuman,
  spell: printable,
};

function readCompetition(text: string, { variables }: Problem): Statement[] {
  const statements: Statement[] = [{ offset: 0, solutions: [] }];
  for (const { line, offset } of linesOf(text)) {
    const current = statements[statements.length - 1];
    if (line.startsWith(`${SIGNATURE} `)) {
      const [, instance, valuation, file] = line.match(/(?: instance (\S+) valuation (\S+))? file (.*)/) ?? [];
      statements.push({ offset, instance, valuation, file, solutions: [] });
    } else if (line.startsWith("o ")) current.cost = line.slice(2).trim();
    else if (/^v(\s|$)/.test(line)) {
      const nameAt = (place: number): string => printable(variables[place]?.name ?? `number ${place + 1}`);
      const pairs = wordsOf(line, offset, 1).map((found, place): Pair => [nameAt(place), found.word, found.offset]);
      current.solutions.push({ offset, pairs });
    }
  }
  return statements;
}

export const competitionStatements: StatementReader = {
  recognises: (text) => new RegExp(`^${SIGNATURE} `, "m").test(text),
  read: readCompetition,
  spell: printable,
  hasScalarCosts: true,
};
