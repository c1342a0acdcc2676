import { plainNumberOf, widenToBigInt, widenToDecimal } from "../conversion/to-number.ts";
import { asPsError, psError, type PsError } from "../error.ts";
import { exceptionTypes, PsException } from "../exception.ts";
import type { Value } from "../value.ts";
import { approximate, double, integerOf, SizedInteger, widths, type Numeric, type Width } from "./boxes.ts";
import { Decimal } from "./decimal.ts";

/** One arithmetic operator, for each representation of numbers. */
export interface Arithmetic {
  readonly symbol: "+" | "-" | "*" | "/" | "%";
  readonly divides?: boolean;
  readonly real: (a: number, b: number) => number;
  readonly whole: (a: bigint, b: bigint) => bigint;
  readonly decimal: (a: Decimal, b: Decimal) => Decimal;
}

export const addition: Arithmetic = {
  symbol: "+",
  real: (a, b) => a + b,
  whole: (a, b) => a + b,
  decimal: (a, b) => a.add(b),
};
export const subtraction: Arithmetic = {
  symbol: "-",
  real: (a, b) => a - b,
  whole: (a, b) => a - b,
  decimal: (a, b) => a.add(b.negate()),
};
export const multiplication: Arithmetic = {
  symbol: "*",
  real: (a, b) => a * b,
  whole: (a, b) => a * b,
  decimal: (a, b) => a.multiply(b),
};
export const division: Arithmetic = {
  symbol: "/",
  divides: true,
  real: (a, b) => a / b,
  whole: (a, b) => a / b,
  decimal: (a, b) => a.divide(b),
};
export const modulus: Arithmetic = {
  symbol: "%",
  divides: true,
  // Beyond 32 bits, `%` is a slow library call.
  real: (a, b) =>
    a > 0 && b > 0 && Number.isSafeInteger(a + b) && Number.isInteger(a) ? a - Math.floor(a / b) * b : a % b,
  whole: (a, b) => a % b,
  decimal: (a, b) => a.remainder(b),
};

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
    const result = operation.real(a, b);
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

function isLong(value: Value): boolean {
  return value instanceof SizedInteger && value.width === widths.int64;
}

/** Longs, Doubles and whole Decimals, where plain numbers give the exact answer. Otherwise undefined. */
export function calculateQuickly(operation: Arithmetic, left: Value, right: Value): Numeric | undefined {
  const a = plainNumberOf(left);
  const b = plainNumberOf(right);
  const result = operation.real(a, b);
  if (!Number.isFinite(result)) return undefined;
  const isExact = Number.isSafeInteger(result) && (operation !== division || a % b === 0);
  if (left instanceof Decimal || right instanceof Decimal) {
    return isExact && Number.isSafeInteger(a) && Number.isSafeInteger(b) ? Decimal.whole(result) : undefined;
  }
  if (integerOf(left) === undefined || integerOf(right) === undefined) return double(result);
  const givesLong = isLong(left)
    ? typeof right === "number" || isLong(right)
    : typeof left === "number" && isLong(right);
  return isExact && givesLong ? new SizedInteger(widths.int64, result + 0) : undefined;
}

/** Calculates in the wider of the two types. */
export function calculate(operation: Arithmetic, left: Numeric, right: Numeric): Numeric {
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
  return double(operation.real(approximate(left), approximate(right)));
}
