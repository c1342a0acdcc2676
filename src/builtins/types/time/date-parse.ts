import { dotNetError } from "../../../runtime/values/error.ts";
import { completeDate, fullYear, notADate, type DateParts, type DateReading } from "./date-reading.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { dateSymbolsFor } from "../text/culture.ts";
import { dateSymbolsOf, perSymbols, type DateSymbols } from "../text/date-symbols.ts";
import { fractionTicks } from "./ticks.ts";
import { parseOffset } from "./zone.ts";

// Reads a date in any of the usual layouts, as `[datetime]::Parse` does.

/** What each word says, in a culture and in English. */
const wordsOf = perSymbols((culture) => {
  const words = new Map<string, DateParts>([
    ["t", {}],
    ["z", { offset: 0, isUtc: true }],
    ["gmt", { offset: 0, isUtc: true }],
  ]);
  const add = (word: string, meaning: DateParts): void =>
    void words.set(word.toLowerCase().replace(/\.$/, ""), meaning);
  for (const symbols of [dateSymbolsOf(""), culture]) {
    for (const filler of symbols.longDate.match(/(?<=')\p{L}+(?=')|\p{Lo}/gu) ?? []) add(filler, {});
    [...symbols.days, ...symbols.shortDays].forEach((name, index) => add(name, { weekday: index % 7 }));
    [...symbols.months, ...symbols.shortMonths].forEach((name, index) => add(name, { month: (index % 12) + 1 }));
    add(symbols.am, { isAfternoon: false });
    add(symbols.pm, { isAfternoon: true });
  }
  return words;
});

const clockPattern = /(?<!\d)(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:[.,](\d+))?)?|(?=\s*[ap]m\b))(?!\d)/i;
const offsetPattern = /^(\s*(?:[ap]m)?\s*)(?:gmt)?([+-]\d\d?(?::?\d\d)?)(?![\d/-])/i;

/** Takes the time of day and the offset after it out of the text, and leaves spaces in their place. */
function takeClock(text: string, parts: DateParts): string {
  const clock = clockPattern.exec(text);
  if (!clock) return text;
  const [whole, hour, minute = 0, second = 0, decimals = ""] = clock;
  parts.hour = Number(hour);
  parts.minute = Number(minute);
  parts.second = Number(second);
  parts.fraction = fractionTicks(decimals);
  const rest = text.slice(clock.index + whole.length).replace(offsetPattern, (zone, period: string, offset: string) => {
    parts.offset = parseOffset(offset);
    return period.padEnd(zone.length);
  });
  return text.slice(0, clock.index) + " ".repeat(whole.length) + rest;
}

type Role = "year" | "month" | "day";

/** What each number of the date means. A year in full is known by its length; for the rest, the culture decides. */
function rolesOf(numbers: readonly string[], hasMonthName: boolean, shortDate: string): Role[] | undefined {
  const year = numbers.findIndex((number) => number.length > 2);
  const isDayFirst = shortDate.indexOf("d") < shortDate.indexOf("M");
  const monthAndDay: Role[] = isDayFirst ? ["day", "month"] : ["month", "day"];
  if (hasMonthName) {
    if (numbers.length === 1) return [year === 0 ? "year" : "day"];
    return numbers.length !== 2 ? undefined : year === 0 ? ["year", "day"] : ["day", "year"];
  }
  if (numbers.length === 2) return year < 0 ? monthAndDay : year === 0 ? ["year", "month"] : ["month", "year"];
  if (numbers.length !== 3) return undefined;
  return year === 0 || (year < 0 && shortDate.startsWith("y")) ? ["year", "month", "day"] : [...monthAndDay, "year"];
}

function unknownWord(text: string, index: number): Error {
  return dotNetError(
    "format",
    `The string '${text}' was not recognized as a valid DateTime. There is an unknown word starting at index '${index}'.`,
  );
}

function freeParts(text: string, culture: DateSymbols): DateParts {
  const parts: DateParts = {};
  const numbers: string[] = [];
  for (const { 0: token, index } of takeClock(text, parts).matchAll(/\d+|[\p{L}\p{M}]+|[^\s,./\-#]/gu)) {
    const meaning = wordsOf(culture).get(token.toLowerCase());
    if (meaning?.month !== undefined && parts.month !== undefined) throw notADate(text);
    if (meaning) Object.assign(parts, meaning);
    else if (/\d/.test(token)) numbers.push(token);
    else throw /\p{L}/u.test(token) ? unknownWord(text, index) : notADate(text);
  }
  if (numbers.length === 0 && parts.month === undefined && parts.hour !== undefined) return parts;
  const roles = rolesOf(numbers, parts.month !== undefined, culture.shortDate);
  if (!roles) throw notADate(text);
  roles.forEach((role, index) => {
    const number = numbers[index] ?? "";
    parts[role] = role === "year" && number.length <= 2 ? fullYear(Number(number)) : Number(number);
  });
  return parts;
}

const isoPattern = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?(Z|[+-]\d\d:\d\d)?$/;

/** Data files hold many dates, nearly always in this layout. */
function isoParts(text: string): DateParts | undefined {
  const found = isoPattern.exec(text);
  if (!found) return undefined;
  const [, year, month, day, hour, minute = 0, second = 0, decimals, zone] = found;
  return {
    year: Number(year),
    month: Number(month),
    day: Number(day),
    hour: hour === undefined ? undefined : Number(hour),
    minute: Number(minute),
    second: Number(second),
    fraction: decimals === undefined ? 0 : fractionTicks(decimals),
    offset: zone === undefined ? undefined : parseOffset(zone),
    isUtc: zone === "Z",
  };
}

export function readDate(text: string, provider: Value): DateReading {
  return completeDate(text, isoParts(text) ?? freeParts(text, dateSymbolsFor(provider)), notADate);
}
