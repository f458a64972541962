import { ClosedPipe, Exit, type ExitStatus, worse } from "./failure.ts";
import { LiveLine, progressBar } from "./live-line.ts";
import type { Messages } from "./messages.ts";
import { displayName } from "./source.ts";

/** Whether a bar is on show. The outermost loop has it. */
let hasBar = false;

/**
 * Works on each item in turn, under a progress bar if there are several. One that fails is reported under the name of
 * its file, and does not stop the rest.
 */
export async function forEach<Item>(
  items: readonly Item[],
  pathOf: (item: Item) => string,
  messages: Messages,
  work: (item: Item) => Promise<ExitStatus>,
): Promise<ExitStatus> {
  let status: ExitStatus = Exit.done;
  let done = 0;
  const place = (): string => displayName(pathOf(items[done]));
  const describe = (): string => `${progressBar(done, items.length)}  ${place()}`;
  const line = items.length > 1 && !hasBar ? new LiveLine(describe) : undefined;
  hasBar ||= line !== undefined;
  try {
    for (; done < items.length; done++) {
      line?.refresh();
      try {
        status = worse(status, await work(items[done]));
      } catch (error) {
        if (error instanceof ClosedPipe) throw error;
        messages.failure(place(), error);
        status = Exit.error;
      }
    }
  } finally {
    line?.stop();
    hasBar &&= line === undefined;
  }
  return status;
}
