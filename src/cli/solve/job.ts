import { competitionStyle } from "../answers/competition.ts";
import { humanStyle } from "../answers/human.ts";
import { jsonStyle } from "../answers/json.ts";
import type { AnswerStyle, View } from "../answers/style.ts";
import type { ExitStatus } from "../common/failure.ts";
import type { SolveOptions } from "./options.ts";

/** The solving of one instance of one file, as plain data that any thread can take on. */
export interface Job {
  readonly options: SolveOptions;
  readonly view: View;
  readonly filePlace: number;
  readonly fileCount: number;
  /** Its place among the file's jobs. The first finds out how many there are, and shows the file's diagnostics. */
  readonly place: number;
  /** Absent if the thread is to read the file itself, or has it already. */
  readonly bytes?: Uint8Array;
  readonly colouredMessages: boolean;
  /** Somebody wants `progress` events. */
  readonly isWatched: boolean;
}

/** A cost for the eye: exact as text, and approximate as a number. */
export interface Figure {
  readonly text: string;
  readonly value: number;
}

export interface Progress {
  readonly seconds: number;
  readonly nodes: number;
  readonly valuation: string;
  readonly status: string;
  readonly cost?: Figure;
  readonly lowerBound?: Figure;
}

export type JobEvent =
  /** The file is read, and has a job for each of these instances. */
  | { readonly kind: "opened"; readonly instances: readonly number[] }
  | { readonly kind: "message"; readonly text: string }
  | { readonly kind: "progress"; readonly progress: Progress }
  /** What to close the answer with, should the job never end. */
  | { readonly kind: "standby"; readonly text: string };

export interface JobLink {
  readonly signal: AbortSignal;
  /** The job runs in a thread that may be lost or given up. */
  readonly needsStandby?: boolean;
  notify(event: JobEvent): void;
  /** For standard output. It settles when there is room for more, and never rejects. */
  write(text: string): Promise<void>;
}

export interface Ending {
  readonly status: ExitStatus;
  /** The last of its standard output; absent if the standby text must serve. */
  readonly text?: string;
}

/** Something that does jobs, one at a time. */
export interface JobRunner {
  run(job: Job, link: JobLink): Promise<Ending>;
}

export function styleOf({ json, "output-format": format }: SolveOptions): AnswerStyle {
  if (json || format === "json") return jsonStyle;
  return format === "competition" ? competitionStyle : humanStyle;
}
