import type { Format } from "../format.ts";
import { writeWcnf } from "./write.ts";

export const wcnf: Format = {
  name: "wcnf",
  extensions: [".wcnf", ".cnf"],
  write: writeWcnf,
};
