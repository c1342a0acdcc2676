import type { Value } from "../../../runtime/values/value.ts";
import { dateSymbolsFor } from "../text/culture.ts";
import { dateSymbolsOf, type DateSymbols } from "../text/date-symbols.ts";
import { badFormat, fractionText, piecesOf } from "./pattern.ts";
import { digits, fieldsOf, type Fields } from "./ticks.ts";

/** A time as a clock shows it, and what is known of its zone. */
interface Moment {
  readonly ticks: bigint;
  /** In minutes east of UTC. */
  readonly offset: number;
  /** What the format `K` writes: `Z`, the offset, or nothing. */
  readonly zoneMark: string;
}

const fixedPatterns: Partial<Record<string, string>> = {
  o: "yyyy'-'MM'-'dd'T'HH':'mm':'ss'.'fffffffK",
  r: "ddd, dd MMM yyyy HH':'mm':'ss 'GMT'",
  s: "yyyy'-'MM'-'dd'T'HH':'mm':'ss",
  u: "yyyy'-'MM'-'dd HH':'mm':'ss'Z'",
};

type PatternName = "shortDate" | "longDate" | "shortTime" | "longTime" | "monthDay" | "yearMonth";

const culturePatterns: Partial<Record<string, readonly PatternName[]>> = {
  d: ["shortDate"],
  D: ["longDate"],
  f: ["longDate", "shortTime"],
  F: ["longDate", "longTime"],
  g: ["shortDate", "shortTime"],
  G: ["shortDate", "longTime"],
  m: ["monthDay"],
  M: ["monthDay"],
  t: ["shortTime"],
  T: ["longTime"],
  U: ["longDate", "longTime"],
  y: ["yearMonth"],
  Y: ["yearMonth"],
};

/** The custom format that any format stands for, and the symbols that go with it. */
export function resolveFormat(format: string, symbols: DateSymbols): { pattern: string; symbols: DateSymbols } {
  if (format.length > 1) return { pattern: format, symbols };
  const names = culturePatterns[format || "G"];
  if (names) return { pattern: names.map((name) => symbols[name]).join(" "), symbols };
  const pattern = format === "S" ? undefined : fixedPatterns[format.toLowerCase()];
  if (pattern === undefined) throw badFormat();
  return { pattern, symbols: dateSymbolsOf("") };
}

export function offsetText(minutes: number, count = 3): string {
  const size = Math.abs(minutes);
  const hours = (minutes < 0 ? "-" : "+") + digits(Math.floor(size / 60), Math.min(count, 2));
  return count < 3 ? hours : `${hours}:${digits(size % 60, 2)}`;
}

function fieldText(letter: string, count: number, fields: Fields, moment: Moment, symbols: DateSymbols): string {
  const width = Math.min(count, 2);
  switch (letter) {
    case "y":
      return digits(count > 2 ? fields.year : fields.year % 100, count);
    case "M":
      if (count <= 2) return digits(fields.month, count);
      return (count === 3 ? symbols.shortMonths : symbols.months)[fields.month - 1] ?? "";
    case "d":
      if (count <= 2) return digits(fields.day, count);
      return (count === 3 ? symbols.shortDays : symbols.days)[fields.weekday] ?? "";
    case "H":
      return digits(fields.hour, width);
    case "h":
      return digits(fields.hour % 12 || 12, width);
    case "m":
      return digits(fields.minute, width);
    case "s":
      return digits(fields.second, width);
    case "f":
    case "F":
      return fractionText(fields.fraction, letter, count);
    case "t":
      return (fields.hour < 12 ? symbols.am : symbols.pm).slice(0, count === 1 ? 1 : undefined);
    case "z":
      return offsetText(moment.offset, count);
    case "K":
      return moment.zoneMark.repeat(count);
    case "g":
      return symbols === dateSymbolsOf("") ? "A.D." : "AD";
    case "/":
      return symbols.dateSeparator.repeat(count);
    default:
      return letter.repeat(count);
  }
}

export function formatDate(moment: Moment, format: string, provider: Value): string {
  const { pattern, symbols } = resolveFormat(format, dateSymbolsFor(provider));
  const fields = fieldsOf(moment.ticks);
  let text = "";
  for (const piece of piecesOf(pattern)) {
    if (typeof piece === "string") text += piece;
    else {
      const field = fieldText(piece.letter, piece.count, fields, moment, symbols);
      const dropsPoint = field === "" && piece.letter === "F" && text.endsWith(".");
      text = dropsPoint ? text.slice(0, -1) : text + field;
    }
  }
  return text;
}
