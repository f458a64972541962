import { describe, expect, test } from "vitest";
import { jsonLines, run, scratch, shell } from "../support/commands.ts";
import { describeWith } from "../support/outside-solvers.ts";
import { fixturePath } from "../support/read.ts";
import { COLOURS } from "./support.ts";

const judge = (input: string | Uint8Array, ...options: string[]) =>
  run("ds-check", ["c.ds", "--solution", "-", ...options], { cwd: scratch({ "c.ds": COLOURS }), input });

test("the summary's JSON fields are as promised", async () => {
  const { stdout } = await run("ds-check", ["-", "--json", "--instance", "all"], { input: COLOURS });
  const [first, second] = jsonLines(stdout);
  expect(first).toEqual({
    file: "-",
    instance: 0,
    valuation: "additive",
    name: "colours",
    instances: 2,
    variables: 2,
    domains: { smallest: 2, largest: 2, constants: 0 },
    constraints: 3,
    hard: 1,
    soft: 2,
    tuples: 4,
    arities: { 1: 2, 2: 1 },
    kinds: { extension: 3 },
    costLevels: [
      { cost: 3, constraints: 1 },
      { cost: 1.5, constraints: 1 },
    ],
  });
  expect(second).toMatchObject({ instance: 1, constraints: 1, costLevels: [] });
});

describe("a verdict", () => {
  test("names each violated constraint with its line", async () => {
    expect(await judge('{"instance":0,"assignment":{"b":"green","a":"green"}}')).toMatchObject({
      status: 1,
      stdout: `instance: 0
assignment:
  a = green
  b = green
violated:
  differ  line 4, hard
  warm    line 7, cost 3
  bright  line 9, cost 1.5
cost: 4.5
verdict: wrong: it violates 1 hard constraint
`,
    });
  });

  test("says so if the claimed cost differs, however little", async () => {
    const { status, stdout } = await judge(
      '{"cost":1.50000000000000000001,"assignment":{"a":"red","b":"green"}}',
      "--json",
    );
    expect([status, JSON.parse(stdout)]).toEqual([
      1,
      {
        file: "c.ds",
        instance: 0,
        valuation: "additive",
        valid: false,
        feasible: true,
        cost: 1.5,
        claimedCost: "1.50000000000000000001",
        violated: [{ name: "bright", line: 9, weight: 1.5 }],
        faults: ["the claimed cost, 1.50000000000000000001, differs from the real one, 1.5"],
        assignment: { a: "red", b: "green" },
      },
    ]);
  });
});

describe("stored answers", () => {
  test.each([
    '{"instance":0,"status":"optimal","cost":1.5,"lowerBound":1.5,"assignment":{"a":"red","b":"green"},"statistics":{}}',
    '{\r\n  "cost": 15e-1,\r\n  "assignment": {\r\n    "a": "red",\r\n    "b": "green"\r\n  }\r\n}\r\n',
    "instance: 0\nstatus: optimal\ncost: 1.5\nassignment:\n  a = red\n  b = green\ngiven up:\n  bright  line 9, cost 1.5\n",
    "solution 1: a=red b=green\nstatus: optimal\ncost: 1.5\noptimal solutions: 1\n",
    "c ds-solve instance 0 valuation additive file c.ds\no 3\no 1.5\ns OPTIMUM FOUND\nv red green\n",
  ])("%j is read, in UTF-16 too", async (text) => {
    const { status, stdout } = await judge(Buffer.from(`\ufeff${text}`, "utf16le"), "--json");
    expect([status, JSON.parse(stdout)]).toMatchObject([
      0,
      { claimedCost: "1.5", assignment: { a: "red", b: "green" } },
    ]);
  });

  test.each([
    ['{"assignment":{"a":"red","b":"gre', "1:30: error: the JSON is cut short"],
    ['{"assignment":{"a":"red",\n"b":"blue"}}', "2:1: error: blue is not in the domain of b (red, green)"],
    ['{"assignment":{"a":"red","a":"green","b":"red"}}', "1:26: error: variable a is given a value twice"],
    ['{"assignment":{"a":"red","b":"red","c":"red"}}', "1:36: error: the problem has no variable c"],
    ['{"assignment":{"a":"red"}}', "1:15: error: no value is given for b"],
    ['{"instance":4,"assignment":{"a":"red","b":"red"}}', "1:1: error: there is no instance 4"],
    [`{"assignment":{"a":${"[".repeat(100_000)}`, "nested too deeply"],
    ['{"instance":0,"status":"unsatisfiable"}', "1:1: error: this output holds no assignment"],
    ["c ds-solve instance 0 valuation additive file c.ds\nv red\n", "2:1: error: no value is given for b"],
    ["status: optimal\nassignment:\n  a = red\n  b =", "4:1: error: expected a line like"],
    ["Dear sir", "1:1: error: no solution is recognised here"],
  ])("a bad one is refused at its place (%#)", async (text, message) => {
    expect(await judge(text)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});

describe.each(["json", "human", "competition"])("ds-solve's %s output", (style) => {
  const roundTrip = async (solveWords: string, file: string, cwd?: string) => {
    const line = `ds-solve ${solveWords} --output-format ${style} | ds-check ${file} --solution - --json`;
    const { status, stdout } = await shell(line, { cwd });
    expect(status).toBe(0);
    return jsonLines(stdout);
  };

  test("is read back whole, whatever the names", async () => {
    const file = fixturePath("cases/hostile-names");
    const verdicts = await roundTrip(`${file} --all`, file);
    expect(new Set(verdicts.map(({ assignment }) => JSON.stringify(assignment))).size).toBe(72);
  });

  test("brings its own instances and valuation, and other files' answers are passed over", async () => {
    const cwd = scratch({ "c.ds": COLOURS, "other.ds": "other\nz 1\n" });
    const verdicts = await roundTrip("other.ds c.ds --instance all --valuation lexicographic", "./c.ds", cwd);
    expect(verdicts).toMatchObject([
      {
        instance: 0,
        valuation: "lexicographic",
        cost: [{ priority: 1.5, violated: 1 }],
        claimedCost: expect.any(String),
      },
      { instance: 1, valuation: "lexicographic", cost: [], claimedCost: "0" },
    ]);
  });
});

test("an XCSP3 instantiation and both styles of v line are read in the file's names", async () => {
  const cwd = scratch({ "p.ds": "p\nx no yes\ny no yes\n# c extension x y\nyes no\n" });
  const outputs = ["<instantiation><list>x y</list><values>1 0</values></instantiation>", "v 1 -2 0\n", "v 10\n"];
  for (const input of outputs) {
    const { stdout } = await run("ds-check", ["p.ds", "--solution", "-", "--json"], { cwd, input });
    expect(JSON.parse(stdout), input).toMatchObject({ valid: true, assignment: { x: "yes", y: "no" } });
  }
});

describeWith(["toulbar2", "minizinc", "clasp", "z3"], "what real solvers print for our exports", () => {
  test.each([
    "ds-convert $f -o f.wcsp; toulbar2 f.wcsp -s",
    "ds-convert $f -o f.mzn; minizinc --solver gecode f.mzn",
    "ds-convert $f -o f.mzn; minizinc --solver gecode f.mzn --output-mode json --output-objective",
    "ds-convert $f -o f.wcnf --wcnf-dialect legacy; clasp f.wcnf --quiet=1",
    "ds-convert $f -o f.wcnf --wcnf-dialect legacy; z3 -wcnf -model f.wcnf",
  ])("%s", async (line) => {
    const script = `f=${fixturePath("frequency")}; ds-solve $f --json; (${line}) | ds-check $f --solution - --json`;
    const [ours, theirs] = jsonLines((await shell(script, { cwd: scratch() })).stdout);
    expect(theirs).toMatchObject({ valid: true, cost: ours.cost, claimedCost: String(ours.cost) });
  });
});
