import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { launch, ROOT, scratch } from "../support/commands.ts";

const MAY_IMPORT = {
  grammar: [],
  "src/ir": [],
  "src/read": ["grammar", "src/ir"],
  "src/solver": ["src/ir"],
  "src/solver/deep/down": ["src/ir"],
  converters: ["src/ir"],
  "converters/format": ["src/ir"],
  "src/generate": ["src/ir"],
  "src/crosscheck": ["converters", "src/solver", "src/ir", "node:fs"],
  "src/library": ["grammar", "src/ir", "src/read", "src/solver", "converters", "src/generate"],
  "src/cli": [
    ...["grammar", "src/ir", "src/read", "src/solver", "converters", "src/generate"],
    ...["src/crosscheck", "src/library", "node:fs"],
  ],
};
const TARGETS = [...MAY_IMPORT["src/cli"], "src/cli", "test"];

test("the linter refuses exactly the imports that break the layers", async () => {
  const configuration = { ...JSON.parse(readFileSync(join(ROOT, "biome.json"), "utf8")), vcs: { enabled: false } };
  const files = { "biome.json": JSON.stringify(configuration) };
  const forbidden = [];
  for (const [folder, allowed] of Object.entries(MAY_IMPORT)) {
    for (const target of TARGETS.filter((each) => !folder.startsWith(each))) {
      const file = `${folder}/to-${target.replace(/\W/g, "-")}.ts`;
      const specifier = target.startsWith("node:") ? target : relative(dirname(file), `${target}/thing.ts`);
      files[file] = `import { thing } from "${specifier}";\nexport const copy = thing;\n`;
      if (!allowed.includes(target)) forbidden.push(file);
    }
  }
  files["src/solver/global.ts"] = "export const id = process.pid;\n";
  files["src/solver/lazy.ts"] = 'export const lazy = import("../read/thing.ts");\n';
  forbidden.push("src/solver/global.ts", "src/solver/lazy.ts");

  const args = ["lint", "--reporter=github", "--max-diagnostics=none", "."];
  const { stdout } = await launch(join(ROOT, "node_modules/.bin/biome"), args, { cwd: scratch(files) }).ended;
  const refusals = stdout.matchAll(/^::error title=\S*(?:noRestricted\w+|noNodejsModules),file=([^,]+)/gm);
  const refused = new Set(Array.from(refusals, ([, file]) => file.replace(/^.*ds-toolkit-test-\w+\//, "")));
  expect([...refused].sort()).toEqual(forbidden.sort());
});
