import type { KeyOf } from "./hash-key.ts";
import type { Value } from "./value.ts";

export type StoredEntry = [key: Value, value: Value];

/** Most hashtables are records, for which a search is much cheaper than making a Map. */
const MOST_IN_LIST = 8;

/** The entries of a dictionary, in the order of their insertion. */
export class EntryTable {
  private map: Map<unknown, StoredEntry> | undefined = undefined;
  /** The Map's entries again, once one has been asked for by its position. */
  private inOrder: StoredEntry[] | undefined = undefined;
  // Scripts test a key, read it and then write it, so the latest search is kept.
  private lastKey: Value = undefined;
  private lastHashed: unknown = undefined;
  private lastEntry: StoredEntry | undefined = undefined;

  /** `hashedKeys` is what `keyOf` gives for the keys of `list`. It is never changed, so tables can share it. */
  constructor(
    private readonly keyOf: KeyOf,
    private hashedKeys: readonly unknown[] = [],
    private list: StoredEntry[] = [],
  ) {
    if (list.length > MOST_IN_LIST) this.toMap();
  }

  get size(): number {
    return this.map === undefined ? this.list.length : this.map.size;
  }

  find(key: Value): StoredEntry | undefined {
    if (key === this.lastKey && key !== undefined) return this.lastEntry;
    const hashed = this.keyOf(key);
    const entry = this.findHashed(hashed);
    // An object may change, and then it is another key.
    this.lastKey = typeof key === "object" ? undefined : key;
    this.lastHashed = hashed;
    return (this.lastEntry = entry);
  }

  findHashed(hashed: unknown): StoredEntry | undefined {
    if (this.map !== undefined) return this.map.get(hashed);
    const index = this.hashedKeys.indexOf(hashed);
    return index < 0 ? undefined : this.list[index];
  }

  at(position: number): StoredEntry | undefined {
    return (this.map === undefined ? this.list : (this.inOrder ??= [...this.map.values()])).at(position);
  }

  /** Says whether the key was there already. */
  set(key: Value, value: Value): boolean {
    const known = this.find(key);
    if (known !== undefined) known[1] = value;
    else this.insert(this.lastHashed, (this.lastEntry = [key, value]));
    return known !== undefined;
  }

  delete(key: Value): boolean {
    if (this.find(key) === undefined) return false;
    this.lastEntry = this.inOrder = undefined;
    return this.toMap().delete(this.lastHashed);
  }

  clear(): void {
    this.lastEntry = this.inOrder = undefined;
    this.toMap().clear();
  }

  entries(): IterableIterator<StoredEntry> {
    return this.map === undefined ? this.list.values() : this.map.values();
  }

  private insert(hashed: unknown, entry: StoredEntry): void {
    // A Map finds NaN, and `indexOf` does not.
    if (this.map === undefined && this.list.length < MOST_IN_LIST && !Number.isNaN(hashed)) {
      this.hashedKeys = [...this.hashedKeys, hashed];
      this.list.push(entry);
    } else {
      this.toMap().set(hashed, entry);
      this.inOrder?.push(entry);
    }
  }

  private toMap(): Map<unknown, StoredEntry> {
    if (this.map !== undefined) return this.map;
    const map = (this.map = new Map<unknown, StoredEntry>());
    this.list.forEach((entry, index) => map.set(this.hashedKeys[index], entry));
    this.hashedKeys = this.list = [];
    return map;
  }
}
