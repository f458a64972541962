#!/usr/bin/env node
import { parentPort, workerData } from "node:worker_threads";
import { main } from "../common/command.ts";
import { serveParent } from "../solve/worker.ts";
import { solveCommand } from "../solve.ts";

if (parentPort === null) main(solveCommand);
else serveParent(parentPort, workerData);
