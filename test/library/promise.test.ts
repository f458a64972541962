import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { COLOURS } from "../cli/support.ts";
import { consumer, DIST, launch, ROOT } from "../support/commands.ts";

// Nothing may ever leave these lists, and what joins them is promised for good.
test("the exports are these", async () => {
  expect(
    Object.keys(await import(join(DIST, "index.js")))
      .sort()
      .join(" "),
  ).toBe("convert convertInChunks evaluate parse parseCst solutions solve");
  const declared = readFileSync(join(DIST, "types/library/types.d.ts"), "utf8").matchAll(/^export \w+ (\w+)/gm);
  expect(Array.from(declared, ([, name]) => name).sort()).toEqual(
    `Assignment ConvertOptions Cost CstNode CstResult CstToken Diagnostic Evaluation Input InputFormat InstanceOptions Level
     OutputFormat ParseOptions ParseResult Problem Solution SolveOptions SolveResult Status Valuation Variable
     Violation`.split(/\s+/),
  );
});

test("the declarations reach nothing beyond the library", () => {
  expect(readdirSync(join(DIST, "types")).sort()).toEqual(["index.d.ts", "library"]);
});

test("it bundles for a browser, and runs with a browser's globals alone", async () => {
  const page = `import { convert, parse, solve } from "ds-toolkit";
    const { problem } = parse(new TextEncoder().encode(${JSON.stringify(COLOURS)}));
    const again = parse(convert(problem, "xcsp3", { valuation: "maxcsp" }), { format: "xcsp3" }).problem;
    globalThis.answer = Promise.all([solve(problem), solve(again)]);`;
  const entryPoints = [join(consumer({ "page.js": page }), "page.js")];
  const { outputFiles } = await build({ entryPoints, bundle: true, platform: "browser", write: false });
  const window = { atob, TextEncoder, TextDecoder, MessageChannel, performance, setTimeout, console };
  runInNewContext(outputFiles[0].text, window);
  expect((await window.answer).map(({ cost }) => cost.text)).toEqual(["1.5", "1"]);
});

test("a strict TypeScript project type-checks against it, and its mistakes are caught", async () => {
  const compilerOptions = { strict: true, module: "NodeNext", target: "ES2022", noEmit: true, types: [] };
  const cwd = consumer({
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "use.mts": `import { convert, evaluate, parse, parseCst, solutions, solve, type SolveResult } from "ds-toolkit";
      const { problem, diagnostics } = parse(new Uint8Array(), { format: "wcsp" });
      if (!problem) throw new Error(diagnostics[0].message);
      const result: SolveResult = await solve(problem, { signal: AbortSignal.timeout(5), onProgress: (_, r) => r.cost });
      for await (const { assignment } of solutions(problem)) evaluate(problem, assignment).violated[0].line.toFixed();
      for (const child of parseCst("").cst?.children ?? []) if (child.kind === "name") child.text.trim();
      convert(problem, "lp");
      problem.constraints;
      result.assignment.x;`,
  });
  const { stdout } = await launch(join(ROOT, "node_modules/.bin/tsc"), ["--pretty", "false"], { cwd }).ended;
  expect(stdout.match(/^\S+?\(\d+/gm)).toEqual(["use.mts(7", "use.mts(8", "use.mts(9"]);
});
