import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { jsonLines, run, scratch } from "../support/commands.ts";
import { expectedCases, fixturePath } from "../support/read.ts";

const cwd = fixturePath("cases/.");
const cases = expectedCases();
const isBad = ({ diagnostic }) => diagnostic.startsWith("error");

/** A process for each valuation, and not for each file, keeps this quick. */
const groups = [...new Set(cases.map(({ valuation }) => valuation))].map((valuation) => {
  const rows = cases.filter((row) => row.valuation === valuation);
  return { valuation, rows, args: [...rows.map(({ file }) => file), ...(valuation ? ["--valuation", valuation] : [])] };
});

function expectDiagnostics(rows, { status, stderr }) {
  for (const { file, diagnostic } of rows) {
    const found = [...stderr.matchAll(/^(.*):(\d+):\d+: (error|warning): /gm)].filter((match) => match[1] === file);
    const error = found.find((match) => match[3] === "error");
    const summary = error ? `error at line ${error[2]}` : (found[0]?.[3] ?? "");
    expect(summary, file).toBe(diagnostic);
  }
  expect(status).toBe(rows.some(isBad) ? 2 : 0);
}

function costText(cost) {
  if (!Array.isArray(cost)) return String(cost ?? "");
  return cost.flatMap(({ priority, violated }) => Array(violated).fill(priority)).join(" ");
}

describe.each(groups)("the edge cases under valuation '$valuation'", ({ rows, args }) => {
  const good = rows.filter((row) => !isBad(row));

  test("ds-solve gives each status, cost and count, and lists that many distinct solutions", async () => {
    const counted = await run("ds-solve", [...args, "--count", "--json"], { cwd });
    expectDiagnostics(rows, counted);
    const answers = jsonLines(counted.stdout).map(({ file, status, cost, count }) => [
      file,
      status,
      costText(cost),
      count,
    ]);
    expect(answers).toEqual(good.map(({ file, status, cost, count }) => [file, status, cost, count]));

    const listed = jsonLines((await run("ds-solve", [...args, "--all", "--json"], { cwd })).stdout);
    for (const { file, count } of good) {
      const lines = listed.filter((line) => line.file === file);
      expect(lines.pop().count, file).toBe(count);
      expect(lines.length, file).toBe(Number(count));
      expect(new Set(lines.map((line) => JSON.stringify(line.assignment))).size, file).toBe(Number(count));
    }
  });

  test("ds-check gives each diagnostic, and --strict refuses every warning", async () => {
    expectDiagnostics(rows, await run("ds-check", args, { cwd }));
    const strict = await run("ds-check", [...args, "--strict", "--json"], { cwd });
    const clean = rows.filter(({ diagnostic }) => diagnostic === "");
    expect(jsonLines(strict.stdout).map(({ file }) => file)).toEqual(clean.map(({ file }) => file));
  });

  test.each(["xcsp3", "minizinc", "wcnf", "wcsp", "ds", "dot"])(
    "ds-convert writes every one that fits as %s",
    async (to) => {
      const folder = scratch();
      // These two formats hold 32-bit integers only.
      const isRefused = ({ file }) => file === "large-costs.ds" && ["xcsp3", "minizinc"].includes(to);
      const expected = rows.map((row) => (isRefused(row) ? { ...row, diagnostic: "error at line 3" } : row));
      expectDiagnostics(expected, await run("ds-convert", [...args, "--to", to, "--out-dir", folder], { cwd }));
      const stems = (files) => files.map((file) => file.replace(/\.\w+$/, "")).sort();
      expect(stems(readdirSync(folder))).toEqual(stems(expected.filter((row) => !isBad(row)).map(({ file }) => file)));
    },
  );
});
