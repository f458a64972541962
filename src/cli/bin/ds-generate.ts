#!/usr/bin/env node
import { main } from "../common/command.ts";
import { generateCommand } from "../generate.ts";

main(generateCommand);
