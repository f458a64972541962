#!/usr/bin/env node
import { checkCommand } from "../check.ts";
import { main } from "../common/command.ts";

main(checkCommand);
