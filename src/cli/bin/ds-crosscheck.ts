#!/usr/bin/env node
import { main } from "../common/command.ts";
import { crosscheckCommand } from "../crosscheck.ts";

main(crosscheckCommand);
