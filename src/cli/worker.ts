import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { Port } from "../solver/outcome.ts";
import type { Role } from "./solve/threads.ts";

const parent = parentPort as MessagePort;
const port: Port = {
  send: (message) => parent.postMessage(message),
  listen: (receive) => void parent.on("message", receive),
};

if ((workerData as Role) === "helper") (await import("../solver/parallel/serve.ts")).serve(port);
else (await import("./solve/serve-jobs.ts")).serveJobs(port);
