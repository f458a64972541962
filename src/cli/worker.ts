import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { Port } from "../solver/outcome.ts";
import { serve } from "../solver/parallel/serve.ts";
import { serveJobs } from "./solve/serve-jobs.ts";
import type { Role } from "./solve/threads.ts";

const parent = parentPort as MessagePort;
const port: Port = {
  send: (message) => parent.postMessage(message),
  listen: (receive) => void parent.on("message", receive),
};

if ((workerData as Role) === "helper") serve(port);
else serveJobs(port);
