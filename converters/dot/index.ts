import type { Format } from "../format.ts";
import { writeDot } from "./write.ts";

export const dot: Format = {
  name: "dot",
  extensions: [".dot", ".gv"],
  write: writeDot,
};
