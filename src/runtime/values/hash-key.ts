import { SizedInteger, widths } from "./numbers/boxes.ts";
import { perType } from "./type.ts";
import { PsObject, type Value } from "./value.ts";

/** Gives two keys that are equal the same result, for use in a JavaScript `Map`. */
export type KeyOf = (key: Value) => unknown;

/** Keys are equal when `.Equals()` says so: `1`, `1L` and `'1'` all differ. */
export function exactKey(key: Value): unknown {
  if (typeof key === "bigint") return `\uffff${key}`;
  if (typeof key !== "object" || key == null || Array.isArray(key)) return key ?? null;
  // Longs are common keys, and a bigint is much cheaper to make than a text.
  if (key instanceof SizedInteger && key.width === widths.int64) return BigInt(key.value);
  if (key.hashKey) return `\uffff${key.type.id} ${key.hashKey()}`;
  return key.hashCode ? representatives(key.type)(key) : key;
}

/** Makes keys from a hash that may collide: the first of each set of equal values stands for them all. */
export function representativeKeys(hash: (key: Value) => unknown, equal: (a: Value, b: Value) => boolean): KeyOf {
  const buckets = new Map<unknown, Value[]>();
  return (key) => {
    const code = hash(key);
    const bucket = buckets.get(code) ?? [];
    const known = bucket.find((other) => other === key || equal(other, key));
    if (known !== undefined) return known;
    buckets.set(code, [...bucket, key]);
    return key;
  };
}

const representatives = perType(() =>
  representativeKeys(hashCodeOf, (a, b) => a instanceof PsObject && a.equals?.(b) === true),
);

/** `GetHashCode()`. */
export function hashCodeOf(value: Value): number {
  if (typeof value === "number" && (value | 0) === value) return value;
  if (value instanceof PsObject && value.hashCode) return value.hashCode();
  const key = value instanceof PsObject && value.hashKey ? value.hashKey() : value;
  if (typeof key === "object") return hashOfText(keyText(key)) >>> 6;
  return typeof key === "number" && (key | 0) === key ? key : hashOfText(keyText(key));
}

/** FNV-1a. */
export function hashOfText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

/** As `exactKey`, but strings ignore case, as in `@{ }`. */
export function caselessKey(key: Value): unknown {
  return typeof key === "string" ? key.toLowerCase() : exactKey(key);
}

const identities = new WeakMap<object, number>();
let identityCount = 0;

/** Spells out the result of a `KeyOf`, so that several can be joined into one key. */
export function keyText(key: unknown): string {
  if (typeof key === "string") return `${key.length}"${key}`;
  if (typeof key === "number" || typeof key === "boolean") return String(key);
  if (typeof key === "bigint") return `${key}n`;
  if (typeof key !== "object" || key == null) return "null";
  if (!identities.has(key)) identities.set(key, ++identityCount);
  return `#${identities.get(key)}`;
}
