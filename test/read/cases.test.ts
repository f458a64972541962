import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readDs } from "../../src/read/ds.ts";
import { readInput } from "../../src/read/input.ts";
import { expectedCases, fixturePath } from "../support/read.ts";

function read(name, options?) {
  return readInput(readFileSync(fixturePath(name)), readDs, options);
}

it("has an expectation for every case", () => {
  const files = readdirSync(fixturePath("cases/.")).filter((file) => file.endsWith(".ds"));
  expect(
    expectedCases()
      .map(({ file }) => file)
      .sort(),
  ).toEqual(files.sort());
});

it.each(expectedCases())("$file draws $diagnostic", ({ file, diagnostic }) => {
  const { value, diagnostics } = read(`cases/${file}`);
  const found = diagnostics.map(({ severity, line }) => (severity === "error" ? `error at line ${line}` : severity));
  expect([...new Set(found)].join()).toBe(diagnostic);
  expect(value === undefined).toBe(diagnostic.startsWith("error"));
  expect(read(`cases/${file}`, { strict: true }).value === undefined).toBe(diagnostic !== "");
});

it.each(["queens4", "zebra", "golomb", "frequency", "satellite", "unsatisfiable"])("%s draws nothing", (name) => {
  expect(read(name).diagnostics).toEqual([]);
});
