import { expect, test } from "vitest";
import { jsonLines, run, shell } from "../support/commands.ts";
import { randomText } from "./support.ts";

test("parameters reach the generator alike by name and by place", async () => {
  const expected = randomText({
    variables: 6,
    values: 3,
    density: 0.5,
    tightness: 0.25,
    costs: [2, 9],
    instances: 4,
    seed: 7,
  });
  for (const words of [
    "--variables 6 --values 3 --density 0.5 --tightness 0.25 --costs 2..9 --instances 4",
    "6 3 50% .25 2-9 4",
  ]) {
    expect((await run("ds-generate", ["random", ...words.split(" "), "--seed", "7"])).stdout).toBe(expected);
  }
});

test("queens and rulers have their known answers", async () => {
  const { stdout } = await shell(`
    ds-generate queens --size 6 | ds-solve - --count --json
    ds-generate golomb 5 | ds-solve - --json
    ds-generate golomb --marks 5 --length 10 | ds-solve - --json`);
  expect(jsonLines(stdout)).toMatchObject([
    { count: "4" },
    { status: "optimal", cost: 11 },
    { status: "unsatisfiable" },
  ]);
});
