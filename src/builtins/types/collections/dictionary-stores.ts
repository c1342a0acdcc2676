import { converterFor, type Converter } from "../../../runtime/values/convert.ts";
import { KeyValuePair, pairType, PsDictionary, type Entry } from "../../../runtime/values/dictionary.ts";
import { dotNetError, type PsError } from "../../../runtime/values/error.ts";
import { exactKey, type KeyOf } from "../../../runtime/values/hash-key.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { MISSING, type Missing, type Value } from "../../../runtime/values/value.ts";
import type { Order } from "./comparers.ts";
import { binarySearch } from "./elements.ts";

/** A dictionary whose indexer converts keys and values to its type arguments. */
export class TypedDictionary extends PsDictionary {
  private readonly keyType: PsType;
  private readonly toKey: Converter;
  private readonly toValue: Converter;
  private readonly pairType: PsType;

  constructor(type: PsType, keyOf: KeyOf = exactKey) {
    super(type, keyOf);
    const [key = types.object, value = types.object] = type.typeArguments;
    this.keyType = key;
    this.toKey = converterFor(key);
    this.toValue = converterFor(value);
    this.pairType = type.definition ? pairType.of(key, value) : types.dictionaryEntry;
  }

  override getNamed(name: string): Value | Missing {
    return this.keyType === types.string || this.keyType === types.object ? this.get(name) : MISSING;
  }

  override setNamed(name: string, value: Value): void {
    this.setIndex(name, value);
  }

  override getIndex(index: Value): Value {
    return super.getIndex(this.toKey(index));
  }

  override setIndex(index: Value, value: Value): void {
    this.set(this.toKey(index), this.toValue(value));
  }

  override pair([key, value]: Entry): Value {
    return new KeyValuePair(this.pairType, key, value);
  }

  protected override duplicateKey(name: string): PsError {
    return dotNetError("argument", `An item with the same key has already been added. Key: ${name}`);
  }
}

/** Keeps its keys in order in an array. Moving memory is so fast that a tree would pay only at millions of keys. */
export class SortedDictionary extends TypedDictionary {
  readonly sortedKeys: Value[] = [];
  readonly sortedValues: Value[] = [];

  constructor(
    type: PsType,
    readonly order?: Order,
  ) {
    super(type);
  }

  override get size(): number {
    return this.sortedKeys.length;
  }

  /** Negative for a key that is not there. */
  positionOf(key: Value): number {
    return binarySearch(this.sortedKeys, key, this.order);
  }

  override getNamed(name: string): Value | Missing {
    return typeof this.sortedKeys[0] === "string" ? this.get(name) : MISSING;
  }

  override get(key: Value): Value | Missing {
    const position = this.positionOf(key);
    return position < 0 ? MISSING : this.sortedValues[position];
  }

  override set(key: Value, value: Value): void {
    const position = this.positionOf(key);
    if (position >= 0) this.sortedValues[position] = value;
    else {
      this.sortedKeys.splice(~position, 0, key);
      this.sortedValues.splice(~position, 0, value);
    }
  }

  override delete(key: Value): boolean {
    const position = this.positionOf(key);
    if (position < 0) return false;
    this.sortedKeys.splice(position, 1);
    this.sortedValues.splice(position, 1);
    return true;
  }

  override clear(): void {
    this.sortedKeys.length = this.sortedValues.length = 0;
  }

  override *entries(): Iterable<Entry> {
    for (let i = 0; i < this.size; i++) yield [this.sortedKeys[i], this.sortedValues[i]];
  }
}
