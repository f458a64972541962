import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { describe } from "vitest";

function isInstalled(command: string) {
  const places = command.includes("/") ? [command] : process.env.PATH.split(delimiter).map((at) => join(at, command));
  return places.some((place) => {
    try {
      accessSync(place, constants.R_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** A suite that needs outside programs (commands, or paths). Without them it is skipped, or fails under `REQUIRE_SOLVERS`. */
export function describeWith(commands: string[], title: string, suite: () => void) {
  const missing = commands.filter((command) => !isInstalled(command));
  if (missing.length > 0 && process.env.REQUIRE_SOLVERS) throw new Error(`not installed: ${missing.join(", ")}`);
  describe.skipIf(missing.length > 0)(`${title} (needs ${commands.join(", ")})`, suite);
}
