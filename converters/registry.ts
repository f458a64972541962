import { dot } from "./dot/index.ts";
import { ds } from "./ds/index.ts";
import type { Format } from "./format.ts";
import { minizinc } from "./minizinc/index.ts";
import { wcnf } from "./wcnf/index.ts";
import { wcsp } from "./wcsp/index.ts";
import { xcsp3 } from "./xcsp3/index.ts";

export const FORMATS: readonly Format[] = [xcsp3, minizinc, wcnf, wcsp, ds, dot];

export function formatNamed(name: string): Format | undefined {
  return FORMATS.find((format) => format.name === name);
}

/** The extension comes with its dot, in any letter case. */
export function formatOfExtension(extension: string): Format | undefined {
  return FORMATS.find(({ extensions }) => extensions.includes(extension.toLowerCase()));
}
