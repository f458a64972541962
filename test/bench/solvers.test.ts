import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { figuresOf } from "../../bench/solvers/targets.ts";
import { DIST, launch, scratch } from "../support/commands.ts";
import { describeWith } from "../support/outside-solvers.ts";
import { fixturePath } from "../support/read.ts";

const proof = (seconds: number, more = {}) => ({ proved: true, seconds, ...more });
const open = (cost?: string) => ({ proved: false, seconds: 20, cost });

test("the target figures follow from the rows", () => {
  const rows = [
    { file: "easy", runs: { native: proof(0.9, { megabytes: 80 }), toulbar2: proof(0.01) } },
    { file: "fast", runs: { native: proof(0.5), toulbar2: proof(16), gecode: proof(8) } },
    { file: "slow", runs: { native: proof(8, { megabytes: 300 }), "2 threads": proof(5), gecode: proof(2) } },
    { file: "ours", runs: { native: proof(1), toulbar2: open("9") } },
    { file: "near", expected: { answer: "1000" }, runs: { native: open("1005"), toulbar2: open("1004") } },
  ];
  expect(figuresOf(rows as never, 20).map(({ measured, met }) => [measured, met])).toEqual([
    ["3 of 3", true],
    ["4 against 3", false],
    ["0.50 over 2 files", true],
    ["4.00 on slow", false],
    ["0 of 1; not near", false],
    ["near 0.50%", true],
    ["300 MB on slow", true],
    ["1.60 over 1 file, 1 with the same result", true],
  ]);
});

test("a file that only a peer proves fails coverage, and bounds the ratio from below", () => {
  const [coverage, , mean] = figuresOf([{ file: "hard", runs: { native: open(), gecode: proof(19) } }] as never, 20);
  expect([coverage.measured, mean.measured, mean.met]).toEqual([
    "0 of 1; not hard",
    "at least 1.05 over 1 file",
    false,
  ]);
});

describeWith(["toulbar2", "minizinc"], "the benchmark", () => {
  test("gives each file to the peers that it suits, and catches an answer that is not the expected one", async () => {
    const copies = ["frequency", "queens4"].map((name) => [`set/${name}.ds`, readFileSync(fixturePath(name))]);
    const folder = scratch({
      ...Object.fromEntries(copies),
      "set/tables.ds": "p tabu\na 1 2\nb 1 2\n# t extension a b\n1 1\n",
      "set/ordered.ds": "p\na 1 2\nb 1 2\n# t fct_inf a b\n",
      "expected.tsv": "file\tanswer\tbasis\nset/frequency.ds\t5\tproved\nset/ordered.ds\tunsat\tproved\n",
    });
    const out = scratch();
    const args = ["--import", "tsx", "bench/solvers.ts", folder, "--files", "[^4].ds", "--dist", DIST, "--out", out];
    const { status, stdout } = await launch(process.execPath, args).ended;
    const { rows } = JSON.parse(readFileSync(join(out, "results.json"), "utf8"));
    expect(rows.map(({ file, runs, faults }) => `${file} ${Object.keys(runs)} ${faults.length}`)).toEqual([
      "set/frequency.ds native,toulbar2 0",
      "set/ordered.ds native,gecode 1",
      "set/tables.ds native,toulbar2,gecode 0",
    ]);
    expect(stdout).toMatch(/^\| set\/frequency.ds \| 5 \| [\d.]+ s \| [\d.]+ s \| {2}\|/m);
    expect(stdout).toContain("set/ordered.ds: expected.tsv, wrong: it says there is no solution, and native has one");
    expect(readFileSync(join(out, "cactus.svg"), "utf8")).toContain(">ds-solve: 3<");
    expect(status).toBe(1);
  });
});
