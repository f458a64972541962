import { basename } from "node:path";
import { plural } from "../../read/plural.ts";
import { Exit, type ExitStatus } from "../common/failure.ts";
import { LiveLine, progressBar } from "../common/live-line.ts";
import type { Messages } from "../common/messages.ts";
import { isTerminal } from "../common/streams.ts";
import type { Progress } from "./job.ts";

/** Tells the person at the terminal how a campaign is going. */
export class Dashboard {
  skipped = 0;
  private done = 0;
  private stopped = 0;
  private failed = 0;
  private subject = "";
  private progress: Progress | undefined;
  private readonly line = new LiveLine(() => this.describe());

  constructor(
    private readonly isMany: boolean,
    public total: number,
  ) {}

  show(path: string, instance: number, progress: Progress): void {
    this.subject = `${basename(path)} #${instance}`;
    this.progress = progress;
  }

  ended(status: ExitStatus): void {
    this.done++;
    if (status === Exit.stopped) this.stopped++;
    if (status === Exit.error) this.failed++;
  }

  stop(): void {
    this.line.stop();
  }

  /** What was left undone is always worth a note; the rest only to a person. */
  summarise(messages: Messages): void {
    // The error has said it all.
    if (this.total === 1 && this.failed === 1) return;
    const undone = [
      ...(this.stopped > 0 ? [`${this.stopped} stopped before the proof`] : []),
      ...(this.failed > 0 ? [`${this.failed} failed`] : []),
      ...(this.skipped > 0 ? [`${this.skipped} not started`] : []),
    ];
    if (this.isMany && (undone.length > 0 || isTerminal("stderr"))) {
      const parts = [`${this.done - this.stopped - this.failed} of ${this.total} done`, ...undone];
      messages.say("ds-solve", "note", parts.join(", "));
    } else if (this.progress !== undefined && isTerminal("stderr"))
      messages.say("ds-solve", "note", `${elapsed(2)}, ${plural(this.progress.nodes, "node")}`);
  }

  private describe(): string {
    const figures = this.progress === undefined ? [] : progressParts(this.progress);
    const parts = this.isMany ? [progressBar(this.done, this.total), elapsed(1), this.subject] : [elapsed(1)];
    return [...parts, ...figures].join("  ");
  }
}

function elapsed(decimals: number): string {
  return `${(performance.now() / 1000).toFixed(decimals)} s`;
}

function progressParts({ cost, lowerBound, nodes, valuation }: Progress): string[] {
  const parts: string[] = [];
  if (valuation !== "classic") parts.push(`best ${cost?.text ?? "none"}`, `bound ${lowerBound?.text ?? 0}`);
  // Levels have no common scale on which to measure a gap.
  if (cost !== undefined && cost.value > 0 && valuation !== "lexicographic")
    parts.push(`gap ${(100 * (1 - (lowerBound?.value ?? 0) / cost.value)).toFixed(1)}%`);
  return [...parts, `${abbreviated(nodes)} nodes`];
}

function abbreviated(count: number): string {
  if (count < 10_000) return String(count);
  return count < 1_000_000 ? `${Math.round(count / 1000)}k` : `${(count / 1_000_000).toFixed(1)}M`;
}
