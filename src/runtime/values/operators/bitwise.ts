import { roundToWhole, toWidth } from "../conversion/to-number.ts";
import { toInt32 } from "../convert.ts";
import { EnumValue } from "../enum.ts";
import { dotNetError } from "../error.ts";
import { widerOf, workingWidth } from "../numbers/arithmetic.ts";
import {
  approximate,
  integerOf,
  isInt32,
  isNumber,
  SizedInteger,
  widths,
  type Numeric,
  type Width,
} from "../numbers/boxes.ts";
import type { Value } from "../value.ts";
import { callOperator, isNumberLike, namedLike, numericOperand } from "./operands.ts";

const onBigIntegers = {
  band: (a: bigint, b: bigint) => a & b,
  bor: (a: bigint, b: bigint) => a | b,
  bxor: (a: bigint, b: bigint) => a ^ b,
};

type Combination = keyof typeof onBigIntegers;

function onWords(operator: Combination, a: number, b: number): number {
  return operator === "band" ? a & b : operator === "bor" ? a | b : a ^ b;
}

const WORD = 2 ** 32;
const LARGEST_SHIFT = 2 ** 29;

/** A fraction is rounded, and takes the first of `candidates` that holds it. */
function asInteger(value: Numeric, candidates: readonly Width[]): Numeric {
  if (integerOf(value) !== undefined) return value;
  const whole = roundToWhole(value);
  return toWidth(value, candidates.find((width) => width.holds(whole)) ?? widths.int64);
}

function bitsOf(value: Numeric): bigint {
  return BigInt(roundToWhole(value));
}

function combineNumbers(operator: Combination, left: Numeric, right: Numeric): Numeric {
  const a = integerOf(left);
  const b = integerOf(right);
  if (a === undefined || b === undefined) {
    const width = approximate(left) < 0 || approximate(right) < 0 ? widths.int64 : widths.uint64;
    const bits = (value: Numeric): bigint => bitsOf(asInteger(value, [widths.uint64]));
    return width.wrap(onBigIntegers[operator](bits(left), bits(right)));
  }
  if (typeof left === "bigint" || typeof right === "bigint") return onBigIntegers[operator](BigInt(a), BigInt(b));
  const width = widerOf(workingWidth(left), workingWidth(right));
  if (typeof a === "number" && typeof b === "number" && a >= 0 && b >= 0) {
    // Two words at a time is many times faster than a bigint.
    return width.of(onWords(operator, a / WORD, b / WORD) * WORD + (onWords(operator, a, b) >>> 0));
  }
  return width.wrap(onBigIntegers[operator](BigInt(a), BigInt(b)));
}

function combine(operator: Combination, left: Value, right: Value): Value {
  if (isNumber(left) && isNumber(right)) return combineNumbers(operator, left, right);
  if (!isNumberLike(left) || !isNumberLike(right)) return callOperator(operator, [left, right]);
  const result = combineNumbers(operator, numericOperand(left), numericOperand(namedLike(left, right)));
  return left instanceof EnumValue ? left.type.fromNumber(approximate(result)) : result;
}

export function bitwiseAnd(left: Value, right: Value): Value {
  return isInt32(left) && isInt32(right) ? left & right : combine("band", left, right);
}

export function bitwiseOr(left: Value, right: Value): Value {
  return isInt32(left) && isInt32(right) ? left | right : combine("bor", left, right);
}

export function bitwiseXor(left: Value, right: Value): Value {
  return isInt32(left) && isInt32(right) ? left ^ right : combine("bxor", left, right);
}

function smallestInteger(value: Value): Numeric {
  if (value instanceof SizedInteger) return value;
  return asInteger(numericOperand(value), [widths.int32, widths.uint32, widths.int64, widths.uint64]);
}

export function bitwiseNot(operand: Value): Value {
  if (isInt32(operand)) return ~operand;
  if (operand instanceof EnumValue) return operand.type.fromNumber(-operand.value - 1);
  const number = smallestInteger(operand);
  return typeof number === "bigint" ? ~number : workingWidth(number).wrap(~bitsOf(number));
}

/** V8's `**` is slow. */
function powerOfTwo(exponent: number): number {
  if (exponent < 0) return 1 / powerOfTwo(-exponent);
  return exponent > 30 ? powerOfTwo(exponent - 30) * (1 << 30) : 1 << exponent;
}

function shift(operator: "shl" | "shr", left: Value, right: Value): Value {
  if (!isNumber(left) && !isNumberLike(left)) return callOperator(operator, [left, right]);
  const number = smallestInteger(left);
  const count = toInt32(right);
  const direction = operator === "shl" ? 1 : -1;
  if (typeof number === "bigint") {
    if (count * direction > LARGEST_SHIFT) throw dotNetError("overflow", "The number would be too large.");
    return number << BigInt(count * direction);
  }
  const width = number instanceof SizedInteger ? number.width : widths.int32;
  const places = (count & (width.bits === 64 ? 63 : 31)) * direction;
  const whole = integerOf(number);
  const scaled = typeof whole === "number" ? Math.floor(whole * powerOfTwo(places)) : NaN;
  return width.holds(scaled) ? width.of(scaled) : width.wrap(bitsOf(number) << BigInt(places));
}

export function shiftLeft(left: Value, right: Value): Value {
  return isInt32(left) && isInt32(right) ? left << right : shift("shl", left, right);
}

export function shiftRight(left: Value, right: Value): Value {
  return isInt32(left) && isInt32(right) ? left >> right : shift("shr", left, right);
}
