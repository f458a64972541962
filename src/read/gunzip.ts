import { Gunzip } from "fflate/browser";
import { MAX_INPUT_BYTES, tooLarge, UnreadableInput } from "./unreadable.ts";

/** Deflate never expands by more than this. */
const GREATEST_RATIO = 1032;
/** Compressed bytes fed at a time, so that the limit is overshot by 17 MB at most. */
const STEP = 1 << 14;
const TRAILER_LENGTH = 8;
const DAMAGED = "the gzip data is damaged or cut short";

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The contents of every member, one after another. */
export function gunzip(bytes: Uint8Array, limit = MAX_INPUT_BYTES): Uint8Array {
  if (bytes.length < 10 + TRAILER_LENGTH) throw new UnreadableInput(DAMAGED);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const declared = view.getUint32(bytes.length - 4, true);
  if (declared > limit && declared <= GREATEST_RATIO * bytes.length) {
    throw tooLarge("the gzip data is cut short, or else its contents are");
  }

  const chunks: Uint8Array[] = [];
  let total = 0;
  let memberStart = 0;
  let checksum = 0;
  // fflate does not look at checksums, and a damaged table would otherwise pass for a different one.
  const closeMember = (end: number): void => {
    const isSound =
      view.getInt32(end - TRAILER_LENGTH, true) === checksum && view.getUint32(end - 4, true) === total - memberStart;
    if (!isSound) throw new UnreadableInput(DAMAGED);
    checksum = 0;
    memberStart = total;
  };
  const stream = new Gunzip((chunk) => {
    total += chunk.length;
    if (total > limit) throw tooLarge("after gunzip the input is");
    checksum = crc32(chunk, checksum);
    chunks.push(chunk);
  });
  stream.onmember = closeMember;
  try {
    for (let at = 0; at < bytes.length; at += STEP)
      stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  } catch (error) {
    throw error instanceof UnreadableInput ? error : new UnreadableInput(DAMAGED);
  }
  closeMember(bytes.length);
  return concatenate(chunks, total);
}

function concatenate(chunks: readonly Uint8Array[], total: number): Uint8Array {
  const whole = new Uint8Array(total);
  let end = 0;
  for (const chunk of chunks) {
    whole.set(chunk, end);
    end += chunk.length;
  }
  return whole;
}

const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

function crc32(bytes: Uint8Array, previous: number): number {
  let remainder = ~previous;
  for (let at = 0; at < bytes.length; at++) remainder = CRC_TABLE[(remainder ^ bytes[at]) & 255] ^ (remainder >>> 8);
  return ~remainder;
}
