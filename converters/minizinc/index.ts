import type { Format } from "../format.ts";
import { miniZincSolutions } from "./solutions.ts";
import { writeMiniZinc } from "./write.ts";

export const minizinc: Format = {
  name: "minizinc",
  extensions: [".mzn"],
  write: writeMiniZinc,
  solutions: miniZincSolutions,
};
