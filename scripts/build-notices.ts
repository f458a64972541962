import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Metafile } from "esbuild";

/** The licence of every package that has code in the bundle. */
export function noticesFor(root: string, metafiles: readonly Metafile[]): string {
  const outputs = metafiles.flatMap((metafile) => Object.values(metafile.outputs));
  const bundled = outputs.flatMap(({ inputs }) =>
    Object.keys(inputs).filter((input) => inputs[input].bytesInOutput > 0),
  );
  const folders = new Set(bundled.flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const notices = new Set([...folders].map((folder) => noticeOf(join(root, folder))));
  const introduction = "The files in this folder include code from the packages below.\n";
  return [introduction, ...[...notices].sort()].join(`\n${"-".repeat(80)}\n`);
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  const holder = author?.name ?? author ?? "its authors";
  return `${name} ${version} (${license})\n\n${texts.join("\n\n") || `By ${holder}; it ships no licence text.`}\n`;
}
