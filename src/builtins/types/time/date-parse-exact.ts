import { cached } from "../../../runtime/text/cache.ts";
import { escapeForRegExp } from "../../../runtime/text/native-regexp.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { resolveFormat } from "./date-format.ts";
import { completeDate, fullYear, notADate, notInCalendar, type DateParts, type DateReading } from "./date-reading.ts";
import { perSymbols, type DateSymbols } from "../text/date-symbols.ts";
import { piecesOf } from "./pattern.ts";
import { fractionTicks } from "./ticks.ts";
import { parseOffset } from "./zone.ts";

/** One piece of a format: the regular expression for its text, and what that text says. */
interface Field {
  readonly source: string;
  readonly read?: (text: string, parts: DateParts) => void;
}

function escaped(text: string): string {
  return escapeForRegExp(text).replace(/[ \u00a0\u202f]/g, "[ \u00a0\u202f]");
}

function numberField(role: "month" | "day" | "hour" | "minute" | "second", count: number): Field {
  return { source: count === 1 ? "\\d\\d?" : "\\d\\d", read: (text, parts) => (parts[role] = Number(text)) };
}

function nameField(names: readonly string[], read: (index: number, parts: DateParts) => void): Field {
  const folded = names.map((name) => name.toLowerCase());
  return {
    source: names.map(escaped).join("|"),
    read: (text, parts) => read(folded.indexOf(text.toLowerCase()), parts),
  };
}

function readZone(text: string, parts: DateParts): void {
  if (text === "") return;
  parts.offset = parseOffset(text);
  parts.isUtc = !/^[+-]/.test(text);
}

function fieldFor(letter: string, count: number, symbols: DateSymbols): Field {
  switch (letter) {
    case "y":
      return {
        source: count === 1 ? "\\d\\d?" : `\\d{${count}}`,
        read: (text, parts) => (parts.year = count <= 2 ? fullYear(Number(text)) : Number(text)),
      };
    case "M":
      if (count <= 2) return numberField("month", count);
      return nameField(count === 3 ? symbols.shortMonths : symbols.months, (index, parts) => (parts.month = index + 1));
    case "d":
      if (count <= 2) return numberField("day", count);
      return nameField(count === 3 ? symbols.shortDays : symbols.days, (index, parts) => (parts.weekday = index));
    case "H":
      return numberField("hour", count);
    case "h":
      return {
        source: count === 1 ? "1[0-2]|0?\\d" : "1[0-2]|0\\d",
        read: (text, parts) => Object.assign(parts, { hour: Number(text), isAfternoon: parts.isAfternoon ?? false }),
      };
    case "m":
      return numberField("minute", count);
    case "s":
      return numberField("second", count);
    case "f":
    case "F":
      return {
        source: `\\d{${letter === "f" ? count : 0},${count}}`,
        read: (text, parts) => (parts.fraction = fractionTicks(text)),
      };
    case "t": {
      const periods = [symbols.am, symbols.pm].map((period) => (count === 1 ? period.charAt(0) : period));
      return nameField(periods, (index, parts) => (parts.isAfternoon = index === 1));
    }
    case "z":
      return { source: count < 3 ? "[+-]\\d\\d?" : "[+-]\\d\\d?:?\\d\\d|Z", read: readZone };
    case "K":
      return { source: "Z|[+-]\\d\\d?:?\\d\\d|", read: readZone };
    case "Z":
      return { source: "Z|GMT", read: readZone };
    case "g":
      return { source: "A\\.?D\\.?" };
    default:
      return { source: escaped((letter === "/" ? symbols.dateSeparator : letter).repeat(count)) };
  }
}

function compile(format: string, culture: DateSymbols, allowsSpaces: boolean): (text: string) => DateParts | undefined {
  const { pattern, symbols } = resolveFormat(format, culture);
  const fields = piecesOf(pattern).map((piece, index, pieces): Field => {
    if (typeof piece === "string") return { source: escaped(piece) };
    if (allowsSpaces && piece.letter === " ") return { source: "" };
    const next = pieces[index + 1];
    const startsOptionalFraction = piece.letter === "." && typeof next === "object" && next.letter === "F";
    return startsOptionalFraction ? { source: "\\.?" } : fieldFor(piece.letter, piece.count, symbols);
  });
  const layout = new RegExp(
    ["^", ...fields.map(({ source }) => `(${source})`), "$"].join(allowsSpaces ? "\\s*" : ""),
    "i",
  );
  return (text) => {
    const found = layout.exec(text);
    if (!found) return undefined;
    const parts: DateParts = {};
    fields.forEach((field, index) => field.read?.(found[index + 1] ?? "", parts));
    return parts;
  };
}

const readersOf = perSymbols((culture) => ({
  strict: cached((format) => compile(format, culture, false)),
  spaced: cached((format) => compile(format, culture, true)),
}));

/** Reads a date that must have one of the formats. */
export function readDateExactly(
  text: string,
  formats: readonly string[],
  culture: DateSymbols,
  allowsSpaces = false,
): DateReading {
  const readerFor = readersOf(culture)[allowsSpaces ? "spaced" : "strict"];
  for (const format of formats) {
    if (format === "") throw dotNetError("format", "No format specifiers were provided.");
    const parts = readerFor(format)(text);
    const isPossible = parts && (formats.length === 1 || (parts.month ?? 1) <= 12);
    if (isPossible) return { ...completeDate(text, parts, notInCalendar), impliesUtc: /^[rRu]$/.test(format) };
  }
  throw notADate(text);
}
