import { describe, expect, test } from "vitest";
import { jsonLines, run, scratch, shell, start } from "../support/commands.ts";
import { announcingWorkers, COLOURS, ENDLESS, hardText, inEachWorker, PADDING } from "./support.ts";

const COMPETITION = ["--output-format", "competition"];

async function expectValid(cwd: string, output: string) {
  const { status, stdout } = await run("ds-check", ["hard.ds", "--solution", "-"], { cwd, input: output });
  expect([status, stdout.split("\n").at(-2)]).toEqual([0, "verdict: valid"]);
}

describe.each([
  ["in the main thread", "", []],
  ["in a worker", PADDING, []],
  ["with helpers", "", ["--threads", "2"]],
])("a search %s", (_, padding, options) => {
  test.each(["SIGINT", "SIGTERM"] as const)("prints its best solution and bound on %s", async (signal) => {
    const cwd = scratch({ "hard.ds": hardText() + padding });
    const { child, printed, ended } = start("ds-solve", ["hard.ds", ...COMPETITION, ...options], { cwd });
    await printed(/^o /m);
    child.kill(signal);
    const { status, stdout, stderr } = await ended;
    expect([status, stderr]).toEqual([3, `hard.ds: note: stopped by ${signal === "SIGINT" ? "Ctrl-C" : signal}\n`]);
    expect(stdout).toMatch(/\nc lower bound \d+\ns SATISFIABLE\nv .*\n$/);
    await expectValid(cwd, stdout);
  });
});

test("the time limit gives the best so far, and no count", async () => {
  const { status, stdout } = await run("ds-solve", ["-", "--time-limit", "1.5", "--count", "--json"], {
    input: hardText(),
  });
  const { cost, lowerBound, ...answer } = JSON.parse(stdout);
  expect([status, answer.status, answer.count, lowerBound < cost]).toEqual([3, "satisfiable", undefined, true]);
});

test("a listing that is stopped ends in whole lines, and claims no count", async () => {
  const { stdout } = await shell("ds-solve - --all --json --time-limit 0.8 | tail -n 2; echo $PIPESTATUS", {
    input: ENDLESS,
  });
  const [solution, closing, status] = jsonLines(stdout);
  expect([solution.statistics, closing.status, closing.count, status]).toEqual([
    undefined,
    "satisfiable",
    undefined,
    3,
  ]);
});

test("a limit of years does not fire at once", async () => {
  expect((await run("ds-solve", ["-", "--time-limit", "1e9"], { input: COLOURS + PADDING })).status).toBe(0);
});

describe("before the file is read", () => {
  test("the time limit ends a wait on standard input, or on a named pipe", async () => {
    const waiting = await run("ds-solve", ["-", "--time-limit", "0.3", "--json"], { input: null });
    expect([waiting.status, JSON.parse(waiting.stdout)]).toMatchObject([3, { instance: null, status: "unknown" }]);
    const piped = await shell("mkfifo pipe; ds-solve pipe --time-limit 0.3", { cwd: scratch() });
    expect(piped).toMatchObject({ status: 3, stdout: "status: unknown\n" });
  });

  test("SIGTERM is answered though the reading never pauses", async () => {
    const env = inEachWorker('require("node:fs").writeSync(1, "c busy\\n"); for (;;);');
    const { child, printed, ended } = start("ds-solve", ["-", ...COMPETITION], { input: COLOURS + PADDING, env });
    await printed(/busy/);
    child.kill("SIGTERM");
    expect(await ended).toMatchObject({ status: 3, stdout: expect.stringMatching(/\ns UNKNOWN\n$/) });
  });
});

describe("workers", () => {
  test("an easy problem never starts one, and a hard one does", async () => {
    const env = announcingWorkers();
    expect((await run("ds-solve", ["fixtures/zebra.ds", "--threads", "4"], { env })).stderr).toBe("");
    const { child, ended } = start("ds-solve", ["-", "--threads", "2"], { input: hardText(), env });
    child.stderr.once("data", () => child.kill("SIGTERM"));
    expect((await ended).stderr).toMatch(/^worker: helper\n/);
  });

  test.each([
    ["throws", 'throw new Error("broken");', "a worker thread crashed: broken"],
    ["exits", "process.exit(0);", "a worker thread crashed: it ended with status 0"],
  ])("a helper that %s is reported, and the answer is not optimal", async (_, code, message) => {
    const env = inEachWorker(`setTimeout(() => { ${code} }, 200);`);
    const { status, stdout, stderr } = await run("ds-solve", ["-", "--threads", "2", "--json"], {
      input: hardText(),
      env,
    });
    expect([status, JSON.parse(stdout).status, stderr]).toEqual([2, "satisfiable", expect.stringContaining(message)]);
  });

  test("the crash of a job's own worker loses neither its best solution nor the next file", async () => {
    const env = inEachWorker(`
      const { parentPort } = threads;
      const post = parentPort.postMessage.bind(parentPort);
      parentPort.postMessage = (message) => {
        post(message);
        if (message.kind === "standby" && /"file":"hard.*"cost"/.test(message.text)) process.exit(9);
      };`);
    const cwd = scratch({ "hard.ds": hardText() + PADDING, "next.ds": COLOURS + PADDING });
    const { status, stdout, stderr } = await run("ds-solve", ["hard.ds", "next.ds", "--json"], { cwd, env });
    expect([status, jsonLines(stdout).map((answer) => answer.status)]).toEqual([2, ["satisfiable", "optimal"]]);
    expect(stderr).toContain("hard.ds: error: a worker thread crashed");
    await expectValid(cwd, stdout);
  });
});
