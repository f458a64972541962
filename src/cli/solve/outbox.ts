import { print, tell } from "../common/streams.ts";

/** A job that is this many characters ahead of what is printed has to wait. */
const CAPACITY = 1 << 18;

/** Holds one job's output until its turn, so that jobs may run side by side and still print in order. */
export class Outbox {
  private parts: { readonly text: string; readonly isMessage: boolean }[] = [];
  private length = 0;
  private isClosed = false;
  private hasTurn = false;
  private wakeReader: (() => void) | undefined;
  private waitingWriters: (() => void)[] = [];

  /** It is full, and earlier jobs are still being printed. */
  get isHeldUp(): boolean {
    return this.length > CAPACITY && !this.hasTurn;
  }

  /** Settles when there is room for more. */
  async write(text: string): Promise<void> {
    this.add(text, false);
    if (this.length > CAPACITY) await new Promise<void>((resolve) => this.waitingWriters.push(resolve));
  }

  tell(text: string): void {
    this.add(text, true);
  }

  close(): void {
    this.isClosed = true;
    this.wakeReader?.();
  }

  /** Prints what there is and what comes, until the box is closed. */
  async drain(): Promise<void> {
    this.hasTurn = true;
    while (this.parts.length > 0 || !this.isClosed) {
      if (this.parts.length === 0) {
        await new Promise<void>((resolve) => {
          this.wakeReader = resolve;
        });
      }
      for (const { text, isMessage } of this.parts.splice(0)) {
        if (isMessage) tell(text);
        else await print(text);
        this.length -= text.length;
      }
      if (this.length <= CAPACITY) for (const wake of this.waitingWriters.splice(0)) wake();
    }
  }

  private add(text: string, isMessage: boolean): void {
    this.parts.push({ text, isMessage });
    this.length += text.length;
    this.wakeReader?.();
  }
}
