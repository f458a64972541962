import type { Format } from "../format.ts";
import { readWcsp } from "./read.ts";
import { wcspSolutions } from "./solutions.ts";
import { writeWcsp } from "./write.ts";

export const wcsp: Format = {
  name: "wcsp",
  extensions: [".wcsp"],
  write: writeWcsp,
  read: readWcsp,
  solutions: wcspSolutions,
};
