#!/usr/bin/env node
import { main } from "../common/command.ts";
import { convertCommand } from "../convert.ts";

main(convertCommand);
