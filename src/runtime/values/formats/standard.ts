import { plainText } from "../conversion/to-text.ts";
import { dotNetError, type PsError } from "../error.ts";
import { checkStringLength } from "../limits.ts";
import { approximate, integerOf, SizedInteger, type Numeric } from "../numbers/boxes.ts";
import { Decimal, magnitude } from "../numbers/decimal.ts";
import { Digits } from "./digits.ts";
import { groupDigits, type NumberSymbols } from "./symbols.ts";

// .NET's standard numeric formats: one letter and an optional precision.

export function badFormat(): PsError {
  return dotNetError("format", "Format specifier was invalid.");
}

function isFloat(value: Numeric): boolean {
  return integerOf(value) === undefined && !(value instanceof Decimal);
}

/** Only a Double or Single has a negative zero. */
function signOf(value: Numeric, rounded: Digits): string {
  return rounded.isNegative && (!rounded.isZero || isFloat(value)) ? "-" : "";
}

function withFraction(whole: string, fraction: string, { point }: NumberSymbols): string {
  return fraction === "" ? whole : whole + point + fraction;
}

interface FixedLayout {
  readonly group?: string;
  readonly pattern?: string;
  readonly shift?: number;
}

function fixed(value: Numeric, decimals: number, symbols: NumberSymbols, layout: FixedLayout = {}): string {
  const { group = "", pattern = "n", shift = 0 } = layout;
  const rounded = Digits.of(value).shifted(shift).withDecimals(decimals, isFloat(value));
  const text = withFraction(groupDigits(rounded.whole || "0", group), rounded.fraction.padEnd(decimals, "0"), symbols);
  return signOf(value, rounded) + pattern.replace("n", text);
}

function exponentText(letter: string, digits: Digits, width: number): string {
  const exponent = digits.isZero ? 0 : digits.point - 1;
  return letter + (exponent < 0 ? "-" : "+") + String(Math.abs(exponent)).padStart(width, "0");
}

function scientific(value: Numeric, letter: string, decimals: number, symbols: NumberSymbols): string {
  const rounded = Digits.of(value).rounded(decimals + 1, isFloat(value));
  const digits = rounded.digits.padEnd(decimals + 1, "0");
  const mantissa = withFraction(digits.charAt(0), digits.slice(1), symbols);
  return signOf(value, rounded) + mantissa + exponentText(letter, rounded, 3);
}

function general(value: Numeric, letter: string, precision: number | undefined, symbols: NumberSymbols): string {
  if (!precision) return plainText(value).replace("E", letter).replace(".", symbols.point);
  const rounded = Digits.of(value).rounded(precision, isFloat(value));
  const { digits, point } = rounded;
  const text =
    point > precision || point < -3
      ? withFraction(digits.charAt(0), digits.slice(1), symbols) + exponentText(letter, rounded, 2)
      : withFraction(rounded.whole || "0", rounded.fraction, symbols);
  return signOf(value, rounded) + text;
}

/** Two's complement. A BigInteger gets just enough digits to show its sign. */
function bitsText(value: Numeric, whole: bigint, radix: 2 | 16, width: number): string {
  if (typeof value !== "bigint") {
    const bits = value instanceof SizedInteger ? value.width.bits : 32;
    return BigInt.asUintN(bits, whole).toString(radix).padStart(width, "0");
  }
  const perDigit = Math.log2(radix);
  const significant = whole === 0n || whole === -1n ? 0 : (whole < 0n ? ~whole : whole).toString(2).length;
  const length = Math.max(Math.ceil((significant + 1) / perDigit), width);
  return BigInt.asUintN(length * perDigit, whole)
    .toString(radix)
    .padStart(length, "0");
}

function integral(value: Numeric, letter: string, width: number): string {
  const whole = integerOf(value);
  if (whole === undefined) throw badFormat();
  if (letter === "D" || letter === "d") {
    const digits = String(typeof whole === "number" ? Math.abs(whole) : magnitude(whole));
    return (whole < 0 ? "-" : "") + digits.padStart(width, "0");
  }
  const text = bitsText(value, BigInt(whole), letter === "B" || letter === "b" ? 2 : 16, width);
  return letter === "X" ? text.toUpperCase() : text;
}

export function formatStandard(
  value: Numeric,
  letter: string,
  precision: number | undefined,
  symbols: NumberSymbols,
): string {
  checkStringLength(precision ?? 0);
  const { group, decimals } = symbols;
  switch (letter.toUpperCase()) {
    case "F":
      return fixed(value, precision ?? decimals, symbols);
    case "N":
      return fixed(value, precision ?? decimals, symbols, { group });
    case "P":
      return fixed(value, precision ?? decimals, symbols, { group, pattern: symbols.percentPattern, shift: 2 });
    case "C":
      return fixed(value, precision ?? symbols.currencyDecimals, symbols, { group, pattern: symbols.currencyPattern });
    case "E":
      return scientific(value, letter, precision ?? 6, symbols);
    case "G":
      return general(value, letter === "G" ? "E" : "e", precision, symbols);
    case "R":
      return general(value, letter === "R" ? "E" : "e", isFloat(value) ? undefined : precision, symbols);
    case "D":
    case "X":
    case "B":
      return integral(value, letter, precision ?? 0);
    default:
      throw badFormat();
  }
}

export function isFinite(value: Numeric): boolean {
  return typeof value === "bigint" || Number.isFinite(approximate(value));
}
