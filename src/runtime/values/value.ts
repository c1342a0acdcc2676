import type { MemberSet } from "./member.ts";
import type { PsType } from "./type.ts";

/**
 * Everything a script can hold.
 *
 * - `null` is `$null`. `undefined` is "no output" (PowerShell's AutomationNull): it equals `$null`, but a pipeline
 *   or `@( )` sees no item in it. Test for both with `== null`.
 * - A `number` is an Int32 when it is whole and fits 32 bits, and otherwise a Double. Other numbers are in numbers.ts.
 * - A `bigint` is a BigInteger, and an array is an `Object[]` unless it carries an element type.
 */
export type Value = null | undefined | boolean | number | bigint | string | Value[] | PsObject;

/** The base of every value that JavaScript has no primitive for. A subclass overrides what its type supports. */
export abstract class PsObject {
  abstract get type(): PsType;

  /** Members that this one object has besides its type's, as from Add-Member. */
  declare ownMembers?: MemberSet;
  /** `PSTypeNames`, once they differ from the names of its type and that type's bases. */
  declare typeNames?: string[];

  /** What `.ToString()` gives. */
  toString(): string {
    return this.type.toString();
  }

  /** What `.ToString(format)` and `-f` give. */
  format?(format: string, provider?: Value): string;
  /** What `"$value"` gives, where that differs from `.ToString()`. */
  castText?(): string;
  /** The plain value that decides whether it counts as true. Without one, it does. */
  truth?(): Value;
  /** The items that a pipeline or `foreach` unrolls it into. Dictionaries have none. */
  items?(): Iterable<Value>;
  /** `.Equals()`; without it, an object equals only itself. */
  equals?(other: Value): boolean;
  /** Comes with `equals`: a primitive that equal objects share and no others do, for hash tables. */
  hashKey?(): string | number | bigint;
  /** In place of `hashKey`, where unequal objects may share the result, as with a script's `GetHashCode`. */
  hashCode?(): number;
  /** Orders it against a value of its own type. */
  compareTo?(other: Value): number;
  getIndex?(index: Value): Value;
  setIndex?(index: Value, value: Value): void;
}

/** Receives the objects that a statement or a command writes. */
export interface Sink {
  write(value: Value): void;
}

/** Says that a member or an argument is not there, where `null` and `undefined` are both real values. */
export const MISSING: unique symbol = Symbol("missing");
export type Missing = typeof MISSING;
