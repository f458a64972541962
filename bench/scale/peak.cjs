// Loaded before a measured command: on exit, writes its peak resident memory in bytes to descriptor 3.
const { readFileSync, writeSync } = require("node:fs");

function peakKilobytes() {
  try {
    // On Linux, maxRSS starts from the size of the parent process.
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
  } catch {
    return process.resourceUsage().maxRSS;
  }
}

process.on("exit", () => writeSync(3, `${1024 * peakKilobytes()}\n`));
