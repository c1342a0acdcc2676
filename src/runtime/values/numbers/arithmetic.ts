import { widenToBigInt, widenToDecimal } from "../conversion/to-number.ts";
import { asPsError, psError, type PsError } from "../error.ts";
import { exceptionTypes, PsException } from "../exception.ts";
import {
  approximate,
  double,
  integerOf,
  PlainKind,
  SizedInteger,
  widths,
  type BoxedNumber,
  type Numeric,
  type Width,
} from "./boxes.ts";
import { Decimal } from "./decimal.ts";

/** One arithmetic operator, for each representation of numbers. */
export interface Arithmetic {
  readonly symbol: "+" | "-" | "*" | "/" | "%";
  readonly divides?: boolean;

  readonly whole: (a: bigint, b: bigint) => bigint;
  readonly decimal: (a: Decimal, b: Decimal) => Decimal;
}

export const addition: Arithmetic = {
  symbol: "+",

  whole: (a, b) => a + b,
  decimal: (a, b) => a.add(b),
};
export const subtraction: Arithmetic = {
  symbol: "-",

  whole: (a, b) => a - b,
  decimal: (a, b) => a.add(b.negate()),
};
export const multiplication: Arithmetic = {
  symbol: "*",

  whole: (a, b) => a * b,
  decimal: (a, b) => a.multiply(b),
};
export const division: Arithmetic = {
  symbol: "/",
  divides: true,

  whole: (a, b) => a / b,
  decimal: (a, b) => a.divide(b),
};
export const modulus: Arithmetic = {
  symbol: "%",
  divides: true,

  whole: (a, b) => a % b,
  decimal: (a, b) => a.remainder(b),
};

/** One function for all five, since V8 would box the numbers to pass them to a member of the table. */
function onReals(operation: Arithmetic, a: number, b: number): number {
  if (operation === addition) return a + b;
  if (operation === subtraction) return a - b;
  if (operation === multiplication) return a * b;
  if (operation === division) return a / b;
  // Beyond 32 bits, `%` is a slow library call.
  return a > 0 && b > 0 && Number.isSafeInteger(a + b) && Number.isInteger(a) ? a - Math.floor(a / b) * b : a % b;
}

function divideByZero(): PsError {
  const message = "Attempted to divide by zero.";
  return psError(message, { inner: new PsException(exceptionTypes.divideByZero, message) });
}

/** The width that an integer is calculated in: nothing is narrower than an Int32. */
export function workingWidth(value: Numeric): Width {
  return value instanceof SizedInteger && value.width.bits >= 32 ? value.width : widths.int32;
}

export function widerOf(a: Width, b: Width): Width {
  return a.bits > b.bits || (a.bits === b.bits && !a.isSigned) ? a : b;
}

/** A result that does not fit its type, or is not whole, becomes a Double. */
function onIntegers(operation: Arithmetic, a: number | bigint, b: number | bigint, width: Width): Numeric {
  if (operation.divides && b === 0) throw divideByZero();
  if (typeof a === "number" && typeof b === "number") {
    const result = onReals(operation, a, b);
    if (operation === division && a % b !== 0) return double(result);
    if (Number.isSafeInteger(result)) return width.holds(result) ? width.of(result) : double(result);
  }
  if (operation === division && BigInt(a) % BigInt(b) !== 0n) return double(Number(a) / Number(b));
  const exact = operation.whole(BigInt(a), BigInt(b));
  return width.holds(exact) ? width.of(exact) : double(Number(exact));
}

function onDecimals(operation: Arithmetic, left: Numeric, right: Numeric): Decimal {
  if (operation.divides && approximate(right) === 0) throw divideByZero();
  try {
    return operation.decimal(widenToDecimal(left), widenToDecimal(right));
  } catch (error) {
    const inner = asPsError(error).record.exception;
    throw psError(inner.message, { inner });
  }
}

function onBigIntegers(operation: Arithmetic, a: bigint, b: bigint): bigint {
  if (operation.divides && b === 0n) throw divideByZero();
  return operation.whole(a, b);
}

function plainKindOf(value: number | BoxedNumber): number {
  if (typeof value !== "number") return value.plainKind();
  return (value | 0) === value ? PlainKind.int32 : PlainKind.double;
}

/** Where plain numbers give the exact answer. Otherwise undefined. */
function calculateQuickly(
  operation: Arithmetic,
  left: number | BoxedNumber,
  right: number | BoxedNumber,
): Numeric | undefined {
  const kind = Math.max(plainKindOf(left), plainKindOf(right));
  if (kind === PlainKind.none) return undefined;
  const a = typeof left === "number" ? left : left.toNumber();
  const b = typeof right === "number" ? right : right.toNumber();
  const result = onReals(operation, a, b);
  if (kind === PlainKind.double) return double(result);
  if (!Number.isSafeInteger(result) || (operation === division && result * b !== a)) return undefined;
  if (kind === PlainKind.int64) return new SizedInteger(widths.int64, result + 0);
  if (kind === PlainKind.int32) return widths.int32.holds(result) ? result | 0 : result;
  return Number.isSafeInteger(a) && Number.isSafeInteger(b) ? Decimal.whole(result) : undefined;
}

/** Calculates in the wider of the two types. */
export function calculate(operation: Arithmetic, left: Numeric, right: Numeric): Numeric {
  const quick =
    typeof left === "bigint" || typeof right === "bigint" ? undefined : calculateQuickly(operation, left, right);
  return quick ?? calculateExactly(operation, left, right);
}

function calculateExactly(operation: Arithmetic, left: Numeric, right: Numeric): Numeric {
  if (typeof left === "bigint" || (typeof right === "bigint" && !(left instanceof Decimal))) {
    return onBigIntegers(operation, widenToBigInt(left), widenToBigInt(right));
  }
  const a = integerOf(left);
  const b = integerOf(right);
  if (a !== undefined && b !== undefined) {
    const width = widerOf(workingWidth(left), workingWidth(right));
    if (width.isSigned || (a >= 0 && b >= 0)) return onIntegers(operation, a, b, width);
    return width.bits === 32 ? onIntegers(operation, a, b, widths.int64) : onDecimals(operation, left, right);
  }
  if (left instanceof Decimal || right instanceof Decimal) return onDecimals(operation, left, right);
  return double(onReals(operation, approximate(left), approximate(right)));
}
