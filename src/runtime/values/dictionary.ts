import { fixedHash, inBucketOrder } from "./bucket-order.ts";
import { argumentOutOfRange } from "./common-errors.ts";
import { EntryTable, type StoredEntry } from "./entry-table.ts";
import { dotNetError, type PsError } from "./error.ts";
import { grown, handOut, type ArrayHolder } from "./growing.ts";
import { caselessKey, exactKey, keyText, type KeyOf } from "./hash-key.ts";
import { GenericType, type PsType } from "./type.ts";
import { types } from "./types.ts";
import { MISSING, PsObject, type Missing, type Value } from "./value.ts";

export type Entry = readonly [key: Value, value: Value];

/** Any IDictionary. It keeps the order of insertion (but see bucket-order.ts), and makes its table on first use. */
export class PsDictionary extends PsObject implements ArrayHolder {
  private table: EntryTable | undefined = undefined;
  private endsInUpdate = false;
  growing: WeakSet<Value[]> | undefined = undefined;

  constructor(
    readonly type: PsType = types.hashtable,
    readonly keyOf: KeyOf = caselessKey,
    /** How many keys it was made for, as by a literal. Only `inBucketOrder` cares. */
    private readonly capacity = 0,
  ) {
    super();
  }

  /** A literal whose keys are distinct texts. `foldedKeys` has them in lower case. */
  static ofLiteral(type: PsType, foldedKeys: readonly string[], entries: StoredEntry[]): PsDictionary {
    const dictionary = new PsDictionary(type, caselessKey, entries.length);
    dictionary.table = new EntryTable(caselessKey, foldedKeys, entries);
    return dictionary;
  }

  get size(): number {
    return this.open().size;
  }

  get(key: Value): Value | Missing {
    return this.handOut(this.open().find(key));
  }

  /** The value that `$table.Name` reads. `folded` is the name in lower case. */
  getNamed(name: string, folded: string): Value | Missing {
    return this.keyOf === caselessKey ? this.handOut(this.open().findHashed(folded)) : this.get(name);
  }

  /** `$table.Name = $value`. */
  setNamed(name: string, value: Value): void {
    this.set(name, value);
  }

  has(key: Value): boolean {
    return this.growing ? this.open().find(key) !== undefined : this.get(key) !== MISSING;
  }

  set(key: Value, value: Value): void {
    this.endsInUpdate = this.open().set(key, value);
  }

  /** Sets a key that must be new. */
  add(key: Value, value: Value): void {
    if (this.has(key)) throw this.duplicateKey(keyName(key));
    this.set(key, value);
  }

  delete(key: Value): boolean {
    return this.open().delete(key);
  }

  clear(): void {
    this.open().clear();
  }

  entries(): Iterable<Entry> {
    this.growing = undefined;
    const table = this.open();
    const [first] = table.entries();
    const mayHaveFixedOrder = this.type === types.hashtable && fixedHash(first?.[0]) !== undefined;
    return mayHaveFixedOrder ? inBucketOrder([...table.entries()], this.capacity, this.endsInUpdate) : table.entries();
  }

  /** A negative position counts from the end. */
  entryAt(position: number): Entry | undefined {
    if (this.type !== types.ordered || this.constructor !== PsDictionary) return [...this.entries()].at(position);
    this.growing = undefined;
    return this.open().at(position);
  }

  keys(): Value[] {
    return [...this.entries()].map((entry) => entry[0]);
  }

  values(): Value[] {
    return [...this.entries()].map((entry) => entry[1]);
  }

  /** Sets each of `entries`, and returns itself. */
  fill(entries: Iterable<Entry>): this {
    for (const entry of entries) this.set(entry[0], entry[1]);
    return this;
  }

  /** The very same entries, under another type. */
  viewAs(type: PsType): PsDictionary {
    const view = new PsDictionary(type, this.keyOf);
    view.table = this.open();
    return view;
  }

  /** The array under a key, for `append` alone. Subclasses keep or convert their values, and so give none. */
  arrayToGrow(key: Value): Value[] | undefined {
    const isPlain = this.constructor === PsDictionary && !this.isPosition(key);
    const value = isPlain ? this.open().find(key)?.[1] : undefined;
    return Array.isArray(value) ? value : undefined;
  }

  /** `$table[$key] += $items`, in linear time overall. `old` is what `arrayToGrow` gave. */
  append(key: Value, old: Value[], items: readonly Value[]): void {
    this.set(key, grown(this, old, items));
  }

  /** What `GetEnumerator()` gives for an entry. */
  pair(entry: Entry): Value {
    return new KeyValuePair(types.dictionaryEntry, entry[0], entry[1]);
  }

  override getIndex(index: Value): Value {
    if (this.isPosition(index)) return this.entryAt(index)?.[1] ?? null;
    const value = this.get(index);
    return value === MISSING ? null : value;
  }

  override setIndex(index: Value, value: Value): void {
    if (!this.isPosition(index)) return this.set(index, value);
    const key = this.entryAt(index)?.[0];
    if (key == null) {
      throw argumentOutOfRange("index");
    }
    this.set(key, value);
  }

  protected duplicateKey(name: string): PsError {
    return dotNetError(
      "argument",
      `Item has already been added. Key in dictionary: '${name}'  Key being added: '${name}'`,
    );
  }

  /** A subclass can put off adding its first entries until something looks at them. */
  protected load?(): void;

  private handOut(entry: Entry | undefined): Value | Missing {
    return entry ? handOut(this, entry[1]) : MISSING;
  }

  private isPosition(index: Value): index is number {
    return typeof index === "number" && this.type === types.ordered && (index | 0) === index;
  }

  private open(): EntryTable {
    return this.table ?? this.makeTable();
  }

  private makeTable(): EntryTable {
    const table = (this.table = new EntryTable(this.keyOf));
    this.load?.();
    return table;
  }
}

export function keyName(key: Value): string {
  return key?.toString() ?? "";
}

export const pairType = new GenericType("System.Collections.Generic.KeyValuePair`2", () => ({}), { kind: "struct" });

/** A DictionaryEntry or a KeyValuePair. */
export class KeyValuePair extends PsObject {
  constructor(
    readonly type: PsType,
    public key: Value,
    public value: Value,
  ) {
    super();
  }

  override equals(other: Value): boolean {
    return other instanceof KeyValuePair && other.type === this.type && other.hashKey() === this.hashKey();
  }

  override hashKey(): string {
    return `${keyText(exactKey(this.key))},${keyText(exactKey(this.value))}`;
  }
}

export function hashtable(entries: Readonly<Record<string, Value>> = {}, type = types.hashtable): PsDictionary {
  return new PsDictionary(type).fill(Object.entries(entries));
}
