import type { Value } from "./value.ts";

/** Gives two keys that are equal the same result, for use in a JavaScript `Map`. */
export type KeyOf = (key: Value) => unknown;

/** Keys are equal when `.Equals()` says so: `1`, `1L` and `'1'` all differ. */
export function exactKey(key: Value): unknown {
  if (typeof key !== "object" || key == null || Array.isArray(key) || !key.hashKey) return key ?? null;
  return `\uffff${key.type.id} ${key.hashKey()}`;
}

/** As `exactKey`, but strings ignore case, as in `@{ }`. */
export function caselessKey(key: Value): unknown {
  return typeof key === "string" ? key.toLowerCase() : exactKey(key);
}

const identities = new WeakMap<object, number>();
let identityCount = 0;

/** Spells out the result of a `KeyOf`, so that several can be joined into one key. */
export function keyText(key: unknown): string {
  if (typeof key === "string") return JSON.stringify(key);
  if (typeof key === "number" || typeof key === "boolean") return String(key);
  if (typeof key === "bigint") return `${key}n`;
  if (typeof key !== "object" || key == null) return "null";
  if (!identities.has(key)) identities.set(key, ++identityCount);
  return `#${identities.get(key)}`;
}
