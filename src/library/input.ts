import type { Input } from "./types.ts";

/** A browser's `File` and `Response` give their bytes as an `ArrayBuffer`. */
export function textOrBytes(input: Input): string | Uint8Array {
  if (typeof input === "string" || ArrayBuffer.isView(input)) return input;
  if (typeof input?.byteLength === "number") return new Uint8Array(input);
  throw new TypeError("the input must be a string or bytes");
}
