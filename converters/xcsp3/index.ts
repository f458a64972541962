import type { Format } from "../format.ts";
import { readXcsp3 } from "./read.ts";
import { xcsp3Solutions } from "./solutions.ts";
import { writeXcsp3 } from "./write.ts";

export const xcsp3: Format = {
  name: "xcsp3",
  extensions: [".xml", ".xcsp3", ".xcsp"],
  write: writeXcsp3,
  read: readXcsp3,
  solutions: xcsp3Solutions,
};
