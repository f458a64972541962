import { isAwaitingTyping } from "./source.ts";
import { clearTransient, isTerminal, showTransient } from "./streams.ts";
import { printable } from "./terminal.ts";

/** Work that ends sooner shows nothing. */
const QUIET_MILLISECONDS = 400;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 16;

/** One line on standard error that is redrawn in place, and makes way for any other output. Off a terminal it shows nothing. */
export class LiveLine {
  private readonly enabled = isTerminal("stderr") && process.env.TERM !== "dumb";
  private readonly timer: NodeJS.Timeout | undefined;
  private readonly describe: () => string;
  private nextDraw = performance.now() + QUIET_MILLISECONDS;

  constructor(describe: () => string) {
    this.describe = describe;
    if (!this.enabled) return;
    this.timer = setInterval(() => this.refresh(), REDRAW_MILLISECONDS).unref();
  }

  /** Redraws the line if that is due. A timer does so too, while the event loop is free. */
  refresh(): void {
    if (!this.enabled || isAwaitingTyping() || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MILLISECONDS / 2;
    // With wrapping off for the while, a line that is too long cannot leave a row behind.
    showTransient(`\x1b[?7l${printable(this.describe())}\x1b[K\x1b[?7h`);
  }

  stop(): void {
    clearInterval(this.timer);
    this.nextDraw = Infinity;
    clearTransient();
  }
}

export function progressBar(done: number, total: number): string {
  const filled = Math.floor((BAR_WIDTH * done) / Math.max(1, total));
  return `${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${done}/${total}`;
}
