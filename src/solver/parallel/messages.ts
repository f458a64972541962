import type { Assignment } from "../../ir/problem.ts";
import type { Context, Statistics } from "../context.ts";
import type { Job } from "./job.ts";
import type { Parcel } from "./workload.ts";

export type Instruction =
  | { type: "begin"; job: Job; upper: number; seed: number; threads: number; forced: Context["forced"] }
  | { type: "parcel"; parcel: Parcel }
  | { type: "bounds"; lower: number; upper: number; best: Assignment | undefined }
  | { type: "share" }
  | { type: "end" };

/** In orders and reports alike, `id` names the job. */
export type Order = Instruction & { id: number };

export type Report = { id: number } & (
  | { type: "solution"; assignment: Assignment; cost: number }
  | { type: "parcel"; parcel: Parcel }
  | {
      type: "standing";
      /** How many parcels of this job have arrived. `load` and `lowerBound` speak of those alone. */
      received: number;
      load: number;
      lowerBound: number;
      /** Since the last report. */
      statistics: Statistics;
    }
);
