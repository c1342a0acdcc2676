import { cached } from "../text/cache.ts";
import { plainText, toText } from "./conversion/to-text.ts";
import { EnumValue } from "./enum.ts";
import { asPsError, dotNetError, psError, type PsError } from "./error.ts";
import { formatCustom } from "./formats/custom.ts";
import { standardFormatter, type NumberFormatter } from "./formats/standard.ts";
import { symbolsOf } from "./formats/symbols.ts";
import { findExtendedMember } from "./members/extended.ts";
import { isFiniteNumber, isNumber, widthOf, widths, type Numeric } from "./numbers/boxes.ts";
import { PsObject, type Value } from "./value.ts";
import { unwrap } from "./wrapped.ts";

const formatterFor = cached((format): NumberFormatter => {
  if (!/^(?:[A-Za-z]\d{0,9})?$/.test(format)) return (value, symbols) => formatCustom(value, format, symbols);
  const precision = format.length > 1 ? Number(format.slice(1)) : undefined;
  return standardFormatter(format.charAt(0) || "G", precision);
});

function formatNumber(value: Numeric, format: string, provider: Value): string {
  return isFiniteNumber(value) ? formatterFor(format)(value, symbolsOf(provider)) : plainText(value);
}

function formatEnum({ type, value, name }: EnumValue, format: string): string {
  const width = widthOf(type.underlyingType) ?? widths.int32;
  switch (format.toUpperCase()) {
    case "":
    case "G":
      return name;
    case "D":
      return String(value);
    case "F":
      return type.flagNames(value, true) ?? name;
    case "X":
      return formatNumber(width.of(value), `X${width.bits / 4}`, null);
    default:
      throw dotNetError("format", 'Format string can be only "G", "g", "X", "x", "F", "f", "D" or "d".');
  }
}

/** `value.ToString(format, provider)`. A type joins in by overriding `PsObject.format`; the others ignore the format. */
export function formatValue(value: Value, format: string, provider: Value = null): string {
  if (typeof value === "string") return value;
  const plain = unwrap(value);
  if (isNumber(plain)) {
    return format === "" && provider == null ? plainText(plain) : formatNumber(plain, format, provider);
  }
  if (!(plain instanceof PsObject)) return plainText(plain);
  if (plain instanceof EnumValue) return formatEnum(plain, format);
  if (plain.format && (format !== "" || provider != null)) return plain.format(format, provider);
  return findExtendedMember(plain, "ToString") ? toText(plain) : plainText(plain);
}

interface Hole {
  readonly index: number;
  readonly width: number;
  readonly format: string;
}

const compositePiece = /[^{}]+|\{\{|\}\}|\{(\d{1,7}) *(?:, *(-?\d{1,7}) *)?(?::([^{}]*))?\}|[{}]/g;

function malformed(template: string, offset: number): PsError {
  const reason =
    template[offset] === "}"
      ? "Unexpected closing brace without a corresponding opening brace."
      : /^\{\d/.test(template.slice(offset))
        ? "Format item ends prematurely."
        : "Expected an ASCII digit.";
  return dotNetError(
    "format",
    `Input string was not in a correct format. Failure to parse near offset ${offset + 1}. ${reason}`,
  );
}

const parseTemplate = cached((template): readonly (string | Hole)[] =>
  Array.from(template.matchAll(compositePiece), (match) => {
    const [text, index, width = "0", format = ""] = match;
    if (index !== undefined) return { index: Number(index), width: Number(width), format };
    if (text === "{" || text === "}") throw malformed(template, match.index);
    return text === "{{" || text === "}}" ? text.charAt(0) : text;
  }),
);

/** `[string]::Format`, which throws a FormatException. */
export function formatString(template: string, args: readonly Value[], provider: Value = null): string {
  let result = "";
  for (const piece of parseTemplate(template)) {
    if (typeof piece === "string") {
      result += piece;
      continue;
    }
    if (piece.index >= args.length) {
      throw dotNetError(
        "format",
        "Index (zero based) must be greater than or equal to zero and less than the size of the argument list.",
      );
    }
    const text = formatValue(args[piece.index], piece.format, provider);
    result += piece.width < 0 ? text.padEnd(-piece.width) : text.padStart(piece.width);
  }
  return result;
}

/** The `-f` operator. */
export function formatComposite(template: string, args: readonly Value[]): string {
  try {
    return formatString(template, args);
  } catch (error) {
    const inner = asPsError(error).record.exception;
    const message = `Error formatting a string: ${inner.message}.`;
    throw psError(message, { id: "FormatError", category: "InvalidOperation", target: template, inner });
  }
}
