/** Families of benchmark problems. A bad parameter is a `RangeError`, and too large a problem a `LimitError`. */
export { golomb } from "./golomb.ts";
export { queens } from "./queens.ts";
export { type RandomParameters, random } from "./random.ts";
