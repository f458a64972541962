import type { Format } from "../format.ts";
import { writeXcsp3 } from "./write.ts";

export const xcsp3: Format = { name: "xcsp3", extensions: [".xml", ".xcsp3", ".xcsp"], write: writeXcsp3 };
