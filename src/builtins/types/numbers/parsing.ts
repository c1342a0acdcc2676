import { arg } from "../../../runtime/values/arg.ts";
import { formatError } from "../../../runtime/values/conversion/to-number.ts";
import { defaultValue } from "../../../runtime/values/convert.ts";
import { defineEnum, overload, type Overloads } from "../../../runtime/values/define-type.ts";
import { symbolsOf } from "../../../runtime/values/formats/symbols.ts";
import { tryInto, type Reference } from "../../../runtime/values/reference.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";

// prettier-ignore
export const numberStylesType = defineEnum("System.Globalization.NumberStyles", {
  None: 0, AllowLeadingWhite: 1, AllowTrailingWhite: 2, AllowLeadingSign: 4, Integer: 7, AllowTrailingSign: 8,
  AllowParentheses: 16, AllowDecimalPoint: 32, AllowThousands: 64, Number: 111, AllowExponent: 128, Float: 167,
  AllowCurrencySymbol: 256, Currency: 383, Any: 511, AllowHexSpecifier: 512, HexNumber: 515,
  AllowBinarySpecifier: 1024, BinaryNumber: 1027,
}, { flags: true });

const styles = numberStylesType.numbers;

/** Reads text, or throws a FormatException or an OverflowException. */
type Parser = (text: string, style?: number, culture?: Value) => Value;

/** Scripts use TryParse to tell words from numbers, and an exception for each word would be slow. */
function mayBeNumber(text: string): boolean {
  return (text !== "" && !/[a-df-z]/i.test(text)) || /nan|infinity/i.test(text);
}

/** `Parse` and `TryParse` in all their forms. */
export function parsers(type: PsType, parse: Parser): Record<"Parse" | "TryParse", Overloads> {
  const attempt = (result: Reference, ...args: Parameters<Parser>): boolean => {
    const [text, style] = args;
    const isWorthTrying = type === types.boolean || style !== undefined || mayBeNumber(text);
    return tryInto(result, defaultValue(type), () => (isWorthTrying ? parse(...args) : undefined));
  };
  const style = arg.flags(numberStylesType);
  const culture = arg.of(types.formatProvider);
  const parsed = { returns: type, names: ["s", "style", "provider"] };
  const tried = { returns: types.boolean };
  return {
    Parse: [
      overload([arg.string], (text) => parse(text), parsed),
      overload([arg.string, style, arg.optional(arg.value)], parse, parsed),
      overload([arg.string, culture], (text, provider) => parse(text, undefined, provider), { returns: type }),
    ],
    TryParse: [
      overload([arg.string, arg.reference], (text, result) => attempt(result, text), tried),
      overload(
        [arg.string, arg.value, arg.reference],
        (text, provider, result) => attempt(result, text, undefined, provider),
        tried,
      ),
      overload(
        [arg.string, style, arg.value, arg.reference],
        (text, flags, provider, result) => attempt(result, text, flags, provider),
        tried,
      ),
    ],
  };
}

/** The digits of a hexadecimal or binary number, with JavaScript's prefix, if the style asks for one. */
export function prefixedDigits(text: string, style: number): string | undefined {
  const isHex = (style & styles.AllowHexSpecifier) !== 0;
  if (!isHex && !(style & styles.AllowBinarySpecifier)) return undefined;
  if (!(isHex ? /^[\da-f]+$/i : /^[01]+$/).test(text.trim())) throw formatError(text);
  return (isHex ? "0x" : "0b") + text.trim();
}

/** Strips what `style` allows around and within a number, leaving text that JavaScript can read. */
export function plainNumber(text: string, style: number, culture: Value): string {
  if (/^\d+$/.test(text)) return text;
  const { point, group, currencyPattern } = symbolsOf(culture);
  let rest = text;
  let sign = "";
  if (style & styles.AllowCurrencySymbol) rest = rest.replace(currencyPattern.replace("n", "").trim(), "");
  if (style & styles.AllowLeadingWhite) rest = rest.trimStart();
  if (style & styles.AllowTrailingWhite) rest = rest.trimEnd();
  if (style & styles.AllowParentheses && /^\(.*\)$/.test(rest)) [sign, rest] = ["-", rest.slice(1, -1)];
  else if (style & styles.AllowLeadingSign && /^[+-]/.test(rest)) [sign, rest] = [rest.charAt(0), rest.slice(1)];
  else if (style & styles.AllowTrailingSign && /[+-]$/.test(rest)) [sign, rest] = [rest.slice(-1), rest.slice(0, -1)];
  const [whole = "", ...fractions] = style & styles.AllowDecimalPoint ? rest.split(point) : [rest];
  const ungrouped = style & styles.AllowThousands && /^\d/.test(whole) ? whole.replaceAll(group, "") : whole;
  const number = [ungrouped, ...fractions].join(".");
  const isWellFormed = /^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(number);
  const isAllowed = (style & styles.AllowExponent || !/e/i.test(number)) && !ungrouped.includes(".");
  if (!isWellFormed || !isAllowed) throw formatError(text);
  return sign + number;
}
