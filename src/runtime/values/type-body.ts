import type { PsType } from "./type.ts";
import type { Missing, PsObject, Value } from "./value.ts";

/** A parameter's type, with the conversion that gives a TypeScript body what it wants. */
export interface ArgType<T> {
  readonly type: PsType;
  /** Takes any value, and throws a conversion error for one that does not fit. */
  readonly convert: (value: Value) => T;
  /** A method's caller may leave it out. */
  readonly isOptional?: boolean;
  /** For a `params` array: the type of each remaining argument. */
  readonly restOf?: ArgType<unknown>;
}

export interface OverloadOptions {
  /** The result's type and the parameters' names, for Get-Member, completion and error messages. */
  readonly returns?: PsType;
  readonly names?: readonly string[];
  readonly hidden?: boolean;
  /** Written in a script, so its errors are not wrapped in a MethodInvocationException. */
  readonly isScript?: boolean;
}

/** One signature of a method. Make one with `overload`, `method` or `generic`. */
export interface Overload<Self = Value> extends OverloadOptions {
  readonly parameters: readonly ArgType<unknown>[];
  /** Runs the body on arguments that have been converted. */
  call(this: void, self: Self, args: readonly unknown[]): Value;
  readonly needsTypeArguments?: boolean;
  /** Without an arity, it takes any number of type arguments. */
  readonly generic?: { readonly arity?: number; instantiate(typeArguments: readonly PsType[]): Overload<Self> };
}

export type Overloads<Self = Value> = Overload<Self> | readonly Overload<Self>[];

export interface PropertyDeclaration<Self = Value> {
  readonly type: PsType;
  get(self: Self): Value;
  /** Receives a value that has been converted to `type`. */
  set?(self: Self, value: Value): void;
  readonly hidden?: boolean;
  /** Those that a script wrote before it. */
  readonly attributes?: readonly PsObject[];
  /** What Get-Member calls it, where PowerShell adds the property to a .NET type. */
  readonly kind?: "Property" | "NoteProperty" | "AliasProperty" | "ScriptProperty" | "CodeProperty";
}

export type OverloadableOperator = "+" | "-" | "*" | "/" | "%" | "band" | "bor" | "bxor" | "shl" | "shr" | "negate";

/** What a type has. ToString, Equals, CompareTo, GetHashCode and GetType come from the `PsObject` itself. */
export interface TypeBody<Self = Value> {
  readonly base?: PsType;
  readonly interfaces?: readonly PsType[];
  /** Those that a script wrote before the class. */
  readonly attributes?: readonly PsObject[];
  /** A cast to this type, tried before a static `Parse` and the constructors. It also receives `$null`. */
  convertFrom?(value: Value): Value | Missing;
  /** A cast from this type, such as to a number. */
  convertTo?(self: Self, type: PsType): Value | Missing;
  /** What a new array or field of a struct type holds. */
  readonly defaultValue?: Value;
  readonly constructors?: Overloads;
  /** Constructors for itself and each derived type that declares none, as for arrays and exceptions. */
  constructorsFor?(type: PsType): Overloads;
  readonly properties?: Readonly<Record<string, PropertyDeclaration<Self>>>;
  /** Properties that differ from one instance to the next. */
  dynamicProperties?(self: Self): Readonly<Record<string, PropertyDeclaration<Self>>>;
  readonly methods?: Readonly<Record<string, Overloads<Self>>>;
  readonly staticProperties?: Readonly<Record<string, PropertyDeclaration>>;
  readonly staticMethods?: Readonly<Record<string, Overloads>>;
  /** Each overload takes both operands. The types of both are asked. */
  readonly operators?: Readonly<Partial<Record<OverloadableOperator, Overloads>>>;
}
