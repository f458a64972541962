import type { Format } from "../format.ts";
import { writeWcsp } from "./write.ts";

export const wcsp: Format = {
  name: "wcsp",
  extensions: [".wcsp"],
  write: writeWcsp,
};
