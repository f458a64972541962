import { MAX_KEY } from "../ir/limits.ts";
import type { Domain } from "../ir/problem.ts";
import type { Keys } from "../ir/relation.ts";
import { compareNames, integerOf } from "../ir/spelling.ts";
import { quote, type Source, type Span } from "./source.ts";
import { NameIndex } from "./words.ts";

/** A domain, with what constraints ask of it, each worked out at most once. */
export class DomainEntry {
  readonly domain: Domain;
  /** Only where a value is written twice: each value's first place on the line, and the line's length. */
  readonly written?: { readonly places: readonly number[]; readonly length: number };
  nameKeys?: Keys;
  private integers?: Keys | string;
  private lookup?: NameIndex;
  private initials?: string[];

  constructor(domain: Domain, written?: DomainEntry["written"]) {
    this.domain = domain;
    this.written = written;
  }

  get index(): NameIndex {
    this.lookup ??= new NameIndex(this.domain.values as string[]);
    return this.lookup;
  }

  /** Which of `#` and `%` begin a value. */
  get markers(): readonly string[] {
    this.initials ??= ["#", "%"].filter((marker) => this.domain.values.some((value) => value.startsWith(marker)));
    return this.initials;
  }

  /** The values as integers, or else the first value that cannot be read as one. */
  get integerKeys(): Keys | string {
    if (this.integers === undefined) {
      const { values } = this.domain;
      const keys = new Float64Array(values.length).map((_, index) => integerOf(values[index]));
      this.integers = values[keys.findIndex((key) => !(Math.abs(key) <= MAX_KEY))] ?? keys;
    }
    return this.integers;
  }
}

/** The domains of one file. Equal domains are one object, and equal values one string. */
export class Domains {
  private readonly source: Source;
  private readonly values = new NameIndex();
  /** For each value, the last line on which it was seen. */
  private readonly seenOn: number[] = [];
  private lines = 0;
  private readonly byHash = new Map<number, DomainEntry>();
  private previous?: { readonly image: string | undefined; readonly entry: DomainEntry };
  private ranks?: Int32Array;

  constructor(source: Source) {
    this.source = source;
  }

  lower(token: Span | undefined): DomainEntry {
    if (this.previous !== undefined && this.previous.image === token?.image) return this.previous.entry;
    const { values, repeats, hash } = this.scan(token);
    const entry = this.share(values, hash);
    if (repeats.size > 0) {
      const length = values.length + repeats.size;
      const places = Array.from({ length }, (_, place) => place).filter((place) => !repeats.has(place));
      return new DomainEntry(entry.domain, { places, length });
    }
    this.previous = { image: token?.image, entry };
    return entry;
  }

  /** Ranks in code point order among all the file's values, so that keys of different domains compare. */
  nameKeys(entry: DomainEntry): Keys {
    this.ranks ??= rankNames(this.values.names);
    const { ranks, values } = this;
    entry.nameKeys ??= Float64Array.from(entry.domain.values, (value) => ranks[values.indexOf(value)]);
    return entry.nameKeys;
  }

  private scan(token: Span | undefined): { values: string[]; repeats: Set<number>; hash: number } {
    const line = ++this.lines;
    const values: string[] = [];
    const repeats = new Set<number>();
    let hash = 0;
    for (const words = this.source.wordsOf(token); words.next(); ) {
      let value = this.values.find(words);
      if (value < 0) value = this.values.add(words.word);
      if (this.seenOn[value] === line) {
        repeats.add(values.length + repeats.size);
        this.source.warn(
          "value twice",
          words.start,
          () => `value ${quote(words.word)} is in this domain twice; it counts once`,
        );
        continue;
      }
      this.seenOn[value] = line;
      values.push(this.values.names[value]);
      hash = (Math.imul(hash, 0x01000193) + words.hash) & 0x3fffffff;
    }
    return { values, repeats, hash };
  }

  private share(values: string[], hash: number): DomainEntry {
    for (let key = hash; ; key++) {
      const entry = this.byHash.get(key);
      if (entry === undefined) {
        // The copy has no spare capacity.
        const created = new DomainEntry({ values: values.slice() });
        this.byHash.set(key, created);
        return created;
      }
      const known = entry.domain.values;
      if (known.length === values.length && known.every((value, index) => value === values[index])) return entry;
    }
  }
}

function rankNames(names: readonly string[]): Int32Array {
  const order = names.map((_, index) => index).sort((first, second) => compareNames(names[first], names[second]));
  const ranks = new Int32Array(names.length);
  order.forEach((index, rank) => {
    ranks[index] = rank;
  });
  return ranks;
}
