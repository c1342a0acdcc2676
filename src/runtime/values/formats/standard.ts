import { plainNumberOf } from "../conversion/to-number.ts";
import { plainText } from "../conversion/to-text.ts";
import { dotNetError, type PsError } from "../error.ts";
import { checkStringLength } from "../limits.ts";
import { integerOf, SizedInteger, type Numeric } from "../numbers/boxes.ts";
import { magnitude } from "../numbers/decimal.ts";
import { Digits, isFloat } from "./digits.ts";
import { groupDigits, type NumberSymbols } from "./symbols.ts";

// .NET's standard numeric formats: one letter and an optional precision.

function badFormat(): PsError {
  return dotNetError("format", "Format specifier was invalid.");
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

/** What `toFixed` gives, where that is right: it takes an exact half away from zero, not to the even digit. */
function quickFixed(value: Numeric, decimals: number): string | undefined {
  const number = plainNumberOf(value);
  if (!(Math.abs(number) < 1e15) || decimals > 20 || Math.abs(number * (2 << decimals)) % 2 === 1) return undefined;
  return Object.is(number, -0) ? undefined : number.toFixed(decimals);
}

function exactFixed(value: Numeric, decimals: number, shift: number): string {
  const rounded = Digits.of(value).shifted(shift).withDecimals(decimals, isFloat(value));
  const fraction = decimals > 0 ? `.${rounded.fraction.padEnd(decimals, "0")}` : "";
  return signOf(value, rounded) + (rounded.whole || "0") + fraction;
}

function fixed(value: Numeric, decimals: number, symbols: NumberSymbols, layout: FixedLayout = {}): string {
  const { group = "", pattern, shift = 0 } = layout;
  const plain = (shift === 0 ? quickFixed(value, decimals) : undefined) ?? exactFixed(value, decimals, shift);
  const sign = plain.startsWith("-") ? "-" : "";
  const wholeEnd = decimals > 0 ? plain.length - decimals - 1 : plain.length;
  const text = withFraction(groupDigits(plain.slice(sign.length, wholeEnd), group), plain.slice(wholeEnd + 1), symbols);
  return sign + (pattern ? pattern.replace("n", text) : text);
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

export type NumberFormatter = (value: Numeric, symbols: NumberSymbols) => string;

export function standardFormatter(letter: string, precision: number | undefined): NumberFormatter {
  checkStringLength(precision ?? 0);
  const exponentLetter = letter === letter.toUpperCase() ? "E" : "e";
  switch (letter.toUpperCase()) {
    case "F":
      return (value, symbols) => fixed(value, precision ?? symbols.decimals, symbols);
    case "N":
      return (value, symbols) => fixed(value, precision ?? symbols.decimals, symbols, { group: symbols.group });
    case "P":
      return (value, symbols) => {
        const { decimals, group, percentPattern: pattern } = symbols;
        return fixed(value, precision ?? decimals, symbols, { group, pattern, shift: 2 });
      };
    case "C":
      return (value, symbols) => {
        const { currencyDecimals, group, currencyPattern: pattern } = symbols;
        return fixed(value, precision ?? currencyDecimals, symbols, { group, pattern });
      };
    case "E":
      return (value, symbols) => scientific(value, letter, precision ?? 6, symbols);
    case "G":
      return (value, symbols) => general(value, exponentLetter, precision, symbols);
    case "R":
      return (value, symbols) => general(value, exponentLetter, isFloat(value) ? undefined : precision, symbols);
    case "D":
    case "X":
    case "B":
      return (value) => integral(value, letter, precision ?? 0);
    default:
      throw badFormat();
  }
}
