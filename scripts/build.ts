// Builds the commands, their worker and the library into dist/, or into the folder given as the argument.
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { writeDeclarations } from "./build-declarations.ts";
import { noticesFor } from "./build-notices.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const destination = resolve(process.argv[2] ?? join(root, "dist"));
const commands = readdirSync(join(root, "src/cli/bin")).map((file) => `src/cli/bin/${file}`);

if (existsSync(destination)) {
  const built = readdirSync(destination).filter((file) => /\.js$|\.d\.ts$|^types$/.test(file));
  for (const file of built) rmSync(join(destination, file), { recursive: true });
}

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: [...commands, "src/cli/worker.ts", "src/index.ts"],
  outdir: destination,
  // One flat folder, so that any chunk finds the worker beside itself.
  entryNames: "[name]",
  bundle: true,
  // What is imported lazily gets a chunk of its own, which a run that does not need it never parses.
  splitting: true,
  format: "esm",
  platform: "node",
  // Nothing is lowered and no function is wrapped, so hot loops stay as written. Names stay, for profiles.
  target: "esnext",
  minifySyntax: true,
  minifyWhitespace: true,
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
});

writeFileSync(join(destination, "THIRD-PARTY-NOTICES.txt"), noticesFor(root, metafile));
writeDeclarations(root, join(destination, "types"));
