import { isGzip } from "../../read/gunzip.ts";
import { isStandardInput, readBytes, statusOf } from "../common/source.ts";
import type { SolveOptions } from "./options.ts";
import { Outbox } from "./outbox.ts";

/** Reading cannot be interrupted in its own thread. Up to this size it takes a small part of a second. */
const LIGHT_BYTES = 1_000_000;
/** Tables of small numbers shrink about this much, at the most. */
const GZIP_RATIO = 100;

export interface Content {
  /** Absent for a large file, which a worker had better read than be sent. */
  readonly bytes?: Uint8Array;
  /** Its reading might outlast the patience of a Ctrl-C. */
  readonly isHeavy: boolean;
}

/** A file of a campaign, and the state of its jobs. */
export class InputFile {
  /** One a job. Until the first job has read the file, that is the only one known. */
  readonly outboxes = [new Outbox()];
  /** The instance of each job, once known. */
  instances: readonly number[] = [];
  started = 0;
  private fetching: Promise<Content> | undefined;

  constructor(
    readonly path: string,
    readonly place: number,
  ) {}

  content(from: SolveOptions["from"]): Promise<Content> {
    this.fetching ??= this.fetch(from);
    return this.fetching;
  }

  /** Lets go of the bytes, once every job has them. */
  release(): void {
    this.fetching = undefined;
  }

  private async fetch(from: SolveOptions["from"]): Promise<Content> {
    if (isLargeFile(this.path)) return { isHeavy: true };
    const bytes = await readBytes(this.path);
    // A few lines of XCSP3 can stand for millions of tuples.
    const mayExpand = from === undefined ? /\.(xml|xcsp3?)(\.gz)?$/i.test(this.path) : from === "xcsp3";
    return { bytes, isHeavy: mayExpand || bytes.length * (isGzip(bytes) ? GZIP_RATIO : 1) > LIGHT_BYTES };
  }
}

function isLargeFile(path: string): boolean {
  try {
    return !isStandardInput(path) && statusOf(path).size > LIGHT_BYTES;
  } catch {
    // Reading it will say what is wrong.
    return false;
  }
}
