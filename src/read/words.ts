import { isSpace } from "../../grammar/lines.ts";

const NEWLINE = 10;
// FNV-1a
const HASH_START = 0x811c9dc5 | 0;
const HASH_FACTOR = 0x01000193;

/** A copy. V8 makes a long substring a view, which would keep the whole input alive as long as one name is. */
export function detached(text: string): string {
  return text.length < 13 ? text : [text[0], text.slice(1)].join("");
}

/** A cursor over the words in a stretch of text. It makes no string unless asked for one. */
export class Words {
  readonly text: string;
  /** The current word's extent and hash. */
  start = 0;
  end = 0;
  hash = 0;
  /** Whether a line ended between the previous word and this one. */
  isAfterLineEnd = false;
  private limit = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Puts the cursor before the first word from `start` to `limit`. */
  over(start: number, limit: number): this {
    this.start = this.end = start;
    this.limit = limit;
    return this;
  }

  /** Steps to the next word; false if there is none. */
  next(): boolean {
    const { text, limit } = this;
    let at = this.end;
    let isAfterLineEnd = false;
    for (; at < limit; at++) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE) isAfterLineEnd = true;
      else if (code !== 32 && !isSpace(code)) break;
    }
    if (at >= limit) return false;
    this.start = at;
    let hash = HASH_START;
    for (; at < limit; at++) {
      const code = text.charCodeAt(at);
      if ((code <= 32 || code >= 160) && isSpace(code)) break;
      hash = Math.imul(hash ^ code, HASH_FACTOR);
    }
    this.end = at;
    this.hash = fold(hash);
    this.isAfterLineEnd = isAfterLineEnd;
    return true;
  }

  get word(): string {
    return detached(this.text.slice(this.start, this.end));
  }

  /** Whether the word begins with `#` or `%`. */
  get isMarked(): boolean {
    const first = this.text[this.start];
    return first === "#" || first === "%";
  }

  is(name: string): boolean {
    const { text, start } = this;
    if (name.length !== this.end - start) return false;
    for (let index = 0; index < name.length; index++) {
      if (name.charCodeAt(index) !== text.charCodeAt(start + index)) return false;
    }
    return true;
  }
}

/** Brings the well-mixed high bits down, and leaves a small integer that V8 need not box. */
function fold(hash: number): number {
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}

function hashOf(name: string): number {
  let hash = HASH_START;
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), HASH_FACTOR);
  return fold(hash);
}

/** Finds a word in a list of names, straight from the text. Unlike a `Map`, it has no limit of 2^24 entries. */
export class NameIndex {
  readonly names: string[];
  /** Open addressing; a slot holds an index plus 1. */
  private slots: Int32Array;

  /** Takes over a list of distinct names. */
  constructor(names: string[] = []) {
    this.names = names;
    this.slots = this.rebuilt();
  }

  /** The index of the cursor's word, or −1. */
  find(words: Words): number {
    const { slots, names } = this;
    const mask = slots.length - 1;
    for (let slot = words.hash & mask; ; slot = (slot + 1) & mask) {
      const index = slots[slot] - 1;
      if (index < 0 || words.is(names[index])) return index;
    }
  }

  /** The index of a name, or −1. */
  indexOf(name: string): number {
    return this.slots[this.slotOf(this.slots, name)] - 1;
  }

  /** Appends a name that is not yet in the list, and gives its index. */
  add(name: string): number {
    const count = this.names.push(name);
    if (2 * count > this.slots.length) this.slots = this.rebuilt();
    else this.slots[this.slotOf(this.slots, name)] = count;
    return count - 1;
  }

  private rebuilt(): Int32Array {
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(3 * this.names.length + 1)));
    this.names.forEach((name, index) => {
      slots[this.slotOf(slots, name)] = index + 1;
    });
    return slots;
  }

  private slotOf(slots: Int32Array, name: string): number {
    const mask = slots.length - 1;
    let slot = hashOf(name) & mask;
    while (slots[slot] > 0 && this.names[slots[slot] - 1] !== name) slot = (slot + 1) & mask;
    return slot;
  }
}
