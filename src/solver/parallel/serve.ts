import { type Context, createContext } from "../context.ts";
import { Incumbent } from "../incumbent.ts";
import type { Port } from "../outcome.ts";
import { takeBreak } from "../run.ts";
import { createSearch } from "./job.ts";
import type { Order, Report } from "./messages.ts";
import { Workload } from "./workload.ts";

/** The bound and the statistics are reported after this many slices, if nothing else has changed. */
const SLICES_BETWEEN_REPORTS = 50;

/** What a helper thread runs: it searches the parcels that it is sent. An error here must end the thread. */
export function serve(port: Port): void {
  let shift: Shift | undefined;
  port.listen((message) => {
    const order = message as Order;
    if (order.type === "begin") shift = new Shift(order, (report) => port.send(report));
    else shift?.obey(order);
    if (order.type === "end") shift = undefined;
  });
}

/** A helper's work on one job. */
class Shift {
  private readonly id: number;
  private readonly send: (report: Report) => void;
  private readonly context: Context;
  private readonly bounds: Incumbent;
  private readonly workload: Workload;
  private received = 0;
  private isAsked = false;
  private isWorking = false;
  private hasEnded = false;

  constructor({ id, job, upper, seed, forced }: Extract<Order, { type: "begin" }>, send: (report: Report) => void) {
    this.id = id;
    this.send = send;
    this.context = createContext(seed, forced);
    this.bounds = new Incumbent(upper, () => {
      if (this.bounds.best) send({ id, type: "solution", assignment: this.bounds.best, cost: this.bounds.upper });
    });
    this.workload = new Workload(createSearch(job, this.bounds, this.context));
    this.reportStanding();
  }

  obey(order: Exclude<Order, { type: "begin" }>): void {
    if (order.type === "end") this.hasEnded = true;
    else if (order.type === "upper") this.bounds.upper = Math.min(this.bounds.upper, order.upper);
    else if (order.type === "share") this.isAsked = this.isWorking;
    else {
      this.received++;
      this.workload.add(order.parcel);
      if (!this.isWorking) void this.work();
    }
  }

  private async work(): Promise<void> {
    const { workload } = this;
    this.isWorking = true;
    for (let slices = 1; workload.load > 0 && !this.hasEnded; slices++) {
      const { load } = workload;
      workload.advance();
      const parcel = this.isAsked && workload.donate();
      if (parcel) {
        this.isAsked = false;
        this.send({ id: this.id, type: "parcel", parcel });
      }
      if (workload.load < load || slices % SLICES_BETWEEN_REPORTS === 0) this.reportStanding();
      await takeBreak();
    }
    this.isWorking = false;
    this.isAsked = false;
    this.reportStanding();
  }

  private reportStanding(): void {
    const { id, received, workload } = this;
    const statistics = { ...this.context.statistics };
    Object.assign(this.context.statistics, { nodes: 0, conflicts: 0, restarts: 0 });
    this.send({ id, type: "standing", received, load: workload.load, lowerBound: workload.lowerBound, statistics });
  }
}
