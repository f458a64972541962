const STOPS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Calls `handle` on Ctrl-C, SIGTERM or a hang-up, in place of ending the process, until the result is called. */
export function onStopSignal(handle: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of STOPS) process.on(signal, handle);
  return () => {
    for (const signal of STOPS) process.off(signal, handle);
  };
}

/** Lets signals and timers through, which a chain of promises alone never does. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
