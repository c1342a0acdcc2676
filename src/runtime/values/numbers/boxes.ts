import type { PsType } from "../type.ts";
import { types } from "../types.ts";
import { PsObject, type Value } from "../value.ts";
import { doubleText, singleText } from "./float-text.ts";

/** The types whose arithmetic plain numbers can do. Of two operands, the higher kind is that of the result. */
export const PlainKind = { int32: 0, int64: 1, double: 2, decimal: 3, none: 4 } as const;

/** A number that a JavaScript primitive would give the wrong type. */
export abstract class BoxedNumber extends PsObject {
  abstract toNumber(): number;
  abstract override hashKey(): string | number | bigint;

  /** One of PlainKind. Unless it is `none`, `toNumber` is exact. */
  plainKind(): number {
    return PlainKind.none;
  }

  override truth(): Value {
    return this.toNumber();
  }

  override equals(other: Value): boolean {
    return other instanceof BoxedNumber && other.type === this.type && other.hashKey() === this.hashKey();
  }
}

export type Numeric = number | bigint | BoxedNumber;

export function isNumber(value: Value): value is Numeric {
  return typeof value === "number" || value instanceof BoxedNumber || typeof value === "bigint";
}

export function isInt32(value: Value): value is number {
  return typeof value === "number" && (value | 0) === value;
}

/** The nearest JavaScript number. */
export function approximate(value: Numeric): number {
  if (typeof value === "number") return value;
  return typeof value === "bigint" ? Number(value) : value.toNumber();
}

export function isFiniteNumber(value: Numeric): boolean {
  return typeof value === "bigint" || Number.isFinite(approximate(value));
}

/** A Double that would pass for an Int32. */
export class WholeDouble extends BoxedNumber {
  constructor(readonly value: number) {
    super();
  }

  get type(): PsType {
    return types.double;
  }

  toNumber(): number {
    return this.value;
  }

  hashKey(): number {
    return this.value;
  }

  override plainKind(): number {
    return PlainKind.double;
  }

  override toString(): string {
    return doubleText(this.value);
  }
}

export class Single extends BoxedNumber {
  readonly value: number;

  constructor(value: number) {
    super();
    this.value = Math.fround(value);
  }

  get type(): PsType {
    return types.single;
  }

  toNumber(): number {
    return this.value;
  }

  hashKey(): number {
    return this.value;
  }

  override toString(): string {
    return singleText(this.value);
  }
}

/** An integer of any fixed width but Int32's. */
export class SizedInteger extends BoxedNumber {
  constructor(
    readonly width: Width,
    /** A bigint only when a number could not hold it exactly. */
    readonly value: number | bigint,
  ) {
    super();
  }

  get type(): PsType {
    return this.width.type;
  }

  toNumber(): number {
    return typeof this.value === "number" ? this.value : Number(this.value);
  }

  hashKey(): number | bigint {
    return this.value;
  }

  override plainKind(): number {
    return typeof this.value === "number" ? this.width.plainKind : PlainKind.none;
  }

  override toString(): string {
    return String(this.value);
  }
}

const largestSafe = BigInt(Number.MAX_SAFE_INTEGER);

/** One of the fixed-width integer types. */
export class Width {
  readonly min: bigint;
  readonly max: bigint;
  readonly plainKind: number;
  private readonly lowest: number;
  private readonly beyond: number;

  constructor(
    readonly type: PsType,
    readonly bits: number,
    readonly isSigned: boolean,
    /** As .NET's overflow messages name it. */
    readonly description: string,
  ) {
    this.beyond = 2 ** (isSigned ? bits - 1 : bits);
    this.lowest = isSigned ? -this.beyond : 0;
    this.min = BigInt(this.lowest);
    this.plainKind = bits < 32 ? PlainKind.int32 : type === types.int64 ? PlainKind.int64 : PlainKind.none;
    this.max = BigInt(this.beyond) - 1n;
  }

  holds(whole: number | bigint): boolean {
    if (typeof whole === "bigint") return whole >= this.min && whole <= this.max;
    return whole >= this.lowest && whole < this.beyond;
  }

  /** The whole number must be in range. */
  of(whole: number | bigint): number | SizedInteger {
    if (typeof whole === "bigint" && whole > largestSafe) return new SizedInteger(this, whole);
    const near = typeof whole === "number" ? whole + 0 : Number(whole);
    if (this.type === types.int32) return near | 0;
    return new SizedInteger(this, Number.isSafeInteger(near) ? near : BigInt(whole));
  }

  /** Keeps the low bits, as an unchecked conversion does. */
  wrap(whole: bigint): number | SizedInteger {
    return this.of(this.isSigned ? BigInt.asIntN(this.bits, whole) : BigInt.asUintN(this.bits, whole));
  }
}

export const widths = {
  sbyte: new Width(types.sbyte, 8, true, "a signed byte"),
  byte: new Width(types.byte, 8, false, "an unsigned byte"),
  int16: new Width(types.int16, 16, true, "an Int16"),
  uint16: new Width(types.uint16, 16, false, "a UInt16"),
  int32: new Width(types.int32, 32, true, "an Int32"),
  uint32: new Width(types.uint32, 32, false, "a UInt32"),
  int64: new Width(types.int64, 64, true, "an Int64"),
  uint64: new Width(types.uint64, 64, false, "a UInt64"),
};

export function widthOf(type: PsType): Width | undefined {
  return Object.values(widths).find((width) => width.type === type);
}

export function double(value: number): number | WholeDouble {
  return (value | 0) === value ? new WholeDouble(value) : value;
}

export function int64(whole: number | bigint): number | SizedInteger {
  return widths.int64.of(whole);
}

/** An Int32 if it fits, and otherwise an Int64. */
export function wholeNumber(whole: number | bigint): number | SizedInteger {
  return (widths.int32.holds(whole) ? widths.int32 : widths.int64).of(whole);
}

/** The value of an integer of any type; undefined for other numbers, whole or not. */
export function integerOf(value: Value): number | bigint | undefined {
  if (typeof value === "number") return (value | 0) === value ? value : undefined;
  if (value instanceof SizedInteger) return value.value;
  return typeof value === "bigint" ? value : undefined;
}

export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
