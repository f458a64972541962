#!/usr/bin/env node
import { main } from "../common/command.ts";
import { solveCommand } from "../solve.ts";

main(solveCommand);
