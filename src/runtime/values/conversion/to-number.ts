import { Char } from "../char.ts";
import { EnumValue } from "../enum.ts";
import { dotNetError, type PsError } from "../error.ts";
import {
  approximate,
  double,
  integerOf,
  isNumber,
  roundHalfEven,
  Single,
  wholeNumber,
  widths,
} from "../numbers/boxes.ts";
import { SizedInteger, WholeDouble, type Numeric, type Width } from "../numbers/boxes.ts";
import { Decimal } from "../numbers/decimal.ts";
import { scanNumber } from "../numbers/literal.ts";
import type { PsType } from "../type.ts";
import { typeOf, types } from "../types.ts";
import { MISSING, type Value } from "../value.ts";
import { Wrapped } from "../wrapped.ts";
import { failedConversion, noConversion } from "./errors.ts";

const plainReal = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const grouped = /^[+-]?\d{1,3}(?:,\d{3})+(?:\.\d*)?$/;

/** Commas count only between groups of three, so that `1,5` is never read as fifteen. */
function tidy(text: string): string {
  const trimmed = text.trim();
  return grouped.test(trimmed) ? trimmed.replaceAll(",", "") : trimmed;
}

/** Reads a Double as .NET writes one, or gives undefined. */
export function readFloat(text: string): number | undefined {
  const tidied = tidy(text);
  if (plainReal.test(tidied)) return Number(tidied);
  if (/^[+-]?(?:infinity|∞)$/i.test(tidied)) return tidied.startsWith("-") ? -Infinity : Infinity;
  return /^nan$/i.test(tidied) ? NaN : undefined;
}

/** The number that a string stands for in arithmetic, of the type that it would have as a literal. */
export function readNumber(text: string): Numeric | undefined {
  const digits = readDigits(text);
  if (digits >= 0) return digits;
  if (/^-?\d{1,15}\.\d+$/.test(text)) return double(Number(text));
  const tidied = tidy(text);
  if (tidied === "") return 0;
  const literal = scanNumber(tidied);
  if (literal !== undefined) return literal;
  const float = readFloat(tidied);
  return float === undefined ? undefined : double(float);
}

export function formatError(text: string): PsError {
  return dotNetError("format", `The input string '${text}' was not in a correct format.`);
}

export function overflowError(description: string): PsError {
  return dotNetError("overflow", `Value was either too large or too small for ${description}.`);
}

/** The number that a value other than a string stands for, if any. */
export function numberIn(value: Value): Numeric | undefined {
  if (isNumber(value)) return value;
  if (value == null) return 0;
  if (typeof value === "boolean") return value ? 1 : 0;
  if (value instanceof Char) return value.code;
  if (value instanceof EnumValue) return wholeNumber(value.value);
  return value instanceof Wrapped ? numberIn(value.base) : undefined;
}

/** Rounds to the nearest whole number, which may not be finite. */
export function roundToWhole(value: Numeric): number | bigint {
  return integerOf(value) ?? (value instanceof Decimal ? value.toBigInt("ToEven") : roundHalfEven(approximate(value)));
}

function narrow(value: Numeric, width: Width): Numeric {
  const whole = roundToWhole(value);
  if (!width.holds(whole)) throw overflowError(width.description);
  return width.of(whole);
}

export function widenToDecimal(value: Numeric): Decimal {
  if (value instanceof Decimal) return value;
  const whole = integerOf(value);
  if (whole !== undefined) return typeof whole === "number" ? Decimal.whole(whole) : Decimal.of(whole);
  return Decimal.fromFloat(approximate(value), value instanceof Single ? 7 : 15);
}

export function widenToBigInt(value: Numeric): bigint {
  const whole =
    integerOf(value) ?? (value instanceof Decimal ? value.toBigInt("ToZero") : Math.trunc(approximate(value)));
  if (typeof whole === "number" && !Number.isFinite(whole)) throw overflowError("a BigInteger");
  return BigInt(whole);
}

function convertNumber<T>(
  value: Value,
  type: PsType,
  textErrorId: string,
  change: (number: Numeric) => T,
  read: (text: string) => Numeric | undefined = readNumber,
): T {
  if (value instanceof Wrapped) return convertNumber(value.base, type, textErrorId, change, read);
  const number = typeof value === "string" ? value : (numberIn(value) ?? declaredNumber(value, type));
  try {
    if (typeof number !== "string") return change(number);
    const parsed = read(number);
    if (parsed === undefined) throw formatError(number);
    return change(parsed);
  } catch (error) {
    throw failedConversion(typeof value === "string" ? textErrorId : "InvalidCastIConvertible", value, type, error);
  }
}

function declaredNumber(value: Value, type: PsType): Numeric {
  for (const body of typeOf(value).bodies) {
    const converted = body.convertTo?.(value, type) ?? MISSING;
    if (converted !== MISSING && isNumber(converted)) return converted;
  }
  throw noConversion(value, type);
}

export function toWidth(value: Value, width: Width): Numeric {
  const near = typeof value === "string" ? readDigits(value) : roundHalfEven(plainNumberOf(value));
  return width.holds(near) ? width.of(near) : otherToWidth(value, width);
}

function otherToWidth(value: Value, width: Width): Numeric {
  const isUnsignedHex = !width.isSigned && typeof value === "string" && /^0x[\da-f]+$/i.test(value);
  const read = isUnsignedHex ? BigInt : readNumber;
  return convertNumber(value, width.type, "InvalidCastFromStringToInteger", (number) => narrow(number, width), read);
}

export function toInt32(value: Value): number {
  return typeof value === "number" && (value | 0) === value ? value : otherInt32(value);
}

function otherInt32(value: Value): number {
  if (typeof value !== "string") return value instanceof Char ? value.code : approximate(toWidth(value, widths.int32));
  const digits = readDigits(value);
  return digits >= 0 ? digits | 0 : approximate(otherToWidth(value, widths.int32));
}

/** The value of a number that a plain one holds exactly, and otherwise NaN. This keeps common cases off the slow ways. */
export function plainNumberOf(value: Value): number {
  if (typeof value === "number") return value;
  if (value instanceof SizedInteger) return typeof value.value === "number" ? value.value : NaN;
  if (value instanceof WholeDouble) return value.value;
  return value instanceof Decimal ? value.small : NaN;
}

/** The value of up to nine digits, or NaN: the common case in text data. */
export function readDigits(text: string): number {
  if (text.length > 9) return NaN;
  let total = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return NaN;
    total = total * 10 + digit;
  }
  return total;
}

export function toDouble(value: Value): number {
  return typeof value === "number" ? value : otherDouble(value, types.double);
}

function otherDouble(value: Value, type: PsType): number {
  if (typeof value === "string" && plainReal.test(value)) return Number(value);
  return isNumber(value)
    ? approximate(value)
    : convertNumber(value, type, "InvalidCastFromStringToDoubleOrSingle", approximate);
}

export function toSingle(value: Value): Single {
  return new Single(otherDouble(value, types.single));
}

export function toDecimal(value: Value): Decimal {
  if (typeof value === "number" && (value | 0) === value) return Decimal.whole(value);
  return convertNumber(value, types.decimal, "InvalidCastFromStringToDecimal", widenToDecimal, readDecimal);
}

/** As in PowerShell, trailing zeros are dropped unless the text has commas. */
function readDecimal(text: string): Numeric | undefined {
  if (plainReal.test(text)) return Decimal.parse(text).trimmed(0);
  const tidied = tidy(text);
  return plainReal.test(tidied) ? Decimal.parse(tidied).trimmed(text.includes(",") ? Infinity : 0) : readNumber(text);
}

export function toBigInt(value: Value): bigint {
  const read = (text: string): Numeric | undefined =>
    /^[+-]?\d+$/.test(tidy(text)) ? BigInt(tidy(text)) : readNumber(text);
  return convertNumber(value, types.bigint, "InvalidCastParseTargetInvocation", widenToBigInt, read);
}

export function toChar(value: Value): Char {
  if (value instanceof Char) return value;
  if (typeof value === "string" && value.length === 1) return Char.of(value.charCodeAt(0));
  if (typeof value === "number" && (value & 0xffff) === value) return Char.of(value);
  if (value instanceof Wrapped) return toChar(value.base);
  if (typeof value === "string") {
    const cause = dotNetError("format", "String must be exactly one character long.");
    throw failedConversion("InvalidCastParseTargetInvocation", value, types.char, cause);
  }
  return convertNumber(value, types.char, "", (number) => {
    const code = typeof value === "boolean" ? undefined : integerOf(number);
    if (code === undefined) {
      throw dotNetError("systemInvalidCast", `Invalid cast from '${typeOf(value).name}' to 'Char'.`);
    }
    if (!widths.uint16.holds(code)) throw overflowError("a character");
    return Char.of(Number(code));
  });
}
