// Builds the commands, their worker and the library into dist/, or into the folder given as the argument.
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { writeDeclarations } from "./build-declarations.ts";
import { buildKernel } from "./build-kernel.ts";
import { noticesFor } from "./build-notices.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const destination = resolve(process.argv[2] ?? join(root, "dist"));

const shared = {
  absWorkingDir: root,
  outdir: destination,
  entryNames: "[name]",
  bundle: true,
  // Nothing is lowered and no function is wrapped, so hot loops stay as written. Names stay, for profiles.
  target: "esnext",
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 500,
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
} satisfies BuildOptions;

/** Only `--help` needs the bulk of yargs, so it has a file of its own that other runs never parse. */
const helpApart: Plugin = {
  name: "help-apart",
  setup: (bundler) => bundler.onResolve({ filter: /^\.\/help\.ts$/ }, () => ({ path: "./help.js", external: true })),
};

/** One CommonJS file each: that starts in three quarters of the time that ES modules with shared chunks take. */
const commands = {
  entryPoints: ["src/cli/bin/*.ts", "src/cli/worker.ts"],
  platform: "node",
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  define: { "import.meta.filename": "__filename", "import.meta.url": "__filename", "import.meta.resolve": "undefined" },
  plugins: [helpApart],
} satisfies BuildOptions;

const help = { entryPoints: ["src/cli/common/help.ts"], platform: "node", format: "esm" } satisfies BuildOptions;
const library = { entryPoints: ["src/index.ts"], platform: "browser", format: "esm" } satisfies BuildOptions;

buildKernel(root);
if (existsSync(destination)) {
  const built = readdirSync(destination).filter((file) => /\.c?js$|^types$/.test(file));
  for (const file of built) rmSync(join(destination, file), { recursive: true });
}
const results = await Promise.all([commands, help, library].map((options) => build({ ...shared, ...options })));
const metafiles = results.map(({ metafile }) => metafile);
writeFileSync(join(destination, "THIRD-PARTY-NOTICES.txt"), noticesFor(root, metafiles));
writeDeclarations(root, join(destination, "types"));
