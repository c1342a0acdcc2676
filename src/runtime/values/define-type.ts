import type { ArgType, Overload, OverloadOptions, PropertyDeclaration, TypeBody } from "./type-body.ts";
import { GenericType, PsType, type TypeOptions } from "./type.ts";
import { typeOf, types } from "./types.ts";
import type { Value } from "./value.ts";

export { defineEnum } from "./enum.ts";
export type { Overload, Overloads, PropertyDeclaration, TypeBody } from "./type-body.ts";

/**
 * Declares a type whose instances are `Self`. A body that mentions its own type needs an annotation:
 * `const guidType: PsType = defineType<Guid>("System.Guid", () => ({ … }))`.
 */
export function defineType<Self extends Value = Value>(
  fullName: string,
  body: () => TypeBody<Self>,
  options?: TypeOptions,
): PsType {
  return new PsType(fullName, body, options);
}

/** The name ends in the number of type arguments, as in ``List`1``. The body receives the finished type first. */
export function defineGenericType<Self extends Value = Value>(
  fullName: string,
  body: (type: PsType, ...typeArguments: PsType[]) => TypeBody<Self>,
  options?: TypeOptions,
): GenericType {
  return new GenericType(fullName, body, options);
}

/** Gives members to a type that the runtime declares, such as `types.string`, and returns that type. */
export function extendType<Self extends Value = Value>(type: PsType, body: () => TypeBody<Self>): PsType {
  type.extend(body);
  return type;
}

export type Parameters<Args extends unknown[]> = { readonly [Index in keyof Args]: ArgType<Args[Index]> };

/** As `NoInfer`, which cannot stand for an empty list of arguments. */
export type Settled<T> = [T][T extends unknown ? 0 : never];

type Body = (...args: unknown[]) => Value;

// Spreading an array of arguments costs more than most bodies do, so the usual counts are spelt out.
function callOfStatic(body: Body, count: number): Overload["call"] {
  if (count === 1) return (_, args) => body(args[0]);
  return count === 2 ? (_, args) => body(args[0], args[1]) : (_, args) => body(...args);
}

function callOfMethod<Self>(body: Body, count: number): Overload<Self>["call"] {
  if (count === 0) return (self) => body(self);
  if (count === 1) return (self, args) => body(self, args[0]);
  if (count === 2) return (self, args) => body(self, args[0], args[1]);
  return count === 3 ? (self, args) => body(self, args[0], args[1], args[2]) : (self, args) => body(self, ...args);
}

/** A constructor, static method or operator. A body that returns nothing is a `void` method. */
export function overload<Args extends unknown[]>(
  parameters: readonly [...Parameters<Args>],
  body: (...args: Settled<Args>) => Value | void,
  options?: OverloadOptions,
): Overload {
  return { parameters, call: callOfStatic(body as Body, parameters.length), ...options };
}

/** An instance method, whose body receives the instance first. */
export function method<Self, Args extends unknown[]>(
  parameters: readonly [...Parameters<Args>],
  body: (self: Self, ...args: Settled<Args>) => Value | void,
  options?: OverloadOptions,
): Overload<Self> {
  return { parameters, call: callOfMethod(body as Body, parameters.length), ...options };
}

/** A generic method, whose type arguments the caller must give. */
export function generic<Self>(arity: number, make: (...typeArguments: PsType[]) => Overload<Self>): Overload<Self> {
  const sample = make(...new Array<PsType>(arity).fill(types.object));
  return {
    ...sample,
    needsTypeArguments: true,
    generic: { arity, instantiate: (typeArguments) => make(...typeArguments) },
  };
}

/** A property whose setter receives what `type` converts to. */
export function property<Self, T>(
  type: ArgType<T>,
  get: (self: Self) => Value,
  set?: (self: Self, value: T) => void,
): PropertyDeclaration<Self> {
  return { type: type.type, get, set: set && ((self, value) => set(self, type.convert(value))) };
}

/** A static property that never changes. */
export function constant(value: Value): PropertyDeclaration {
  return { type: typeOf(value), get: () => value };
}

/** Makes a member for each row of a table. */
export function tabulate<Row, Member>(
  table: Readonly<Record<string, Row>>,
  make: (row: Row, name: string) => Member,
): Record<string, Member> {
  return Object.fromEntries(Object.entries(table).map(([name, row]) => [name, make(row, name)]));
}

/** A property that reads and writes one field of the instance. */
export function field<T extends Value, Key extends string>(
  type: ArgType<T>,
  key: Key,
): PropertyDeclaration<Record<Key, T>> {
  return property(
    type,
    (self) => self[key],
    (self, value) => (self[key] = value),
  );
}
