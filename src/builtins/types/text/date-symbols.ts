import { cached } from "../../../runtime/text/cache.ts";

/** How a culture writes dates. The patterns are custom formats. */
export interface DateSymbols {
  readonly months: readonly string[];
  readonly shortMonths: readonly string[];
  /** From Sunday on. */
  readonly days: readonly string[];
  readonly shortDays: readonly string[];
  readonly am: string;
  readonly pm: string;
  readonly dateSeparator: string;
  readonly shortDate: string;
  readonly longDate: string;
  readonly shortTime: string;
  readonly longTime: string;
  readonly monthDay: string;
  readonly yearMonth: string;
  readonly firstDayOfWeek: number;
}

function invariantSymbols(): DateSymbols {
  const months = "January February March April May June July August September October November December".split(" ");
  const days = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
  return {
    months,
    shortMonths: months.map((name) => name.slice(0, 3)),
    days,
    shortDays: days.map((name) => name.slice(0, 3)),
    am: "AM",
    pm: "PM",
    dateSeparator: "/",
    shortDate: "MM/dd/yyyy",
    longDate: "dddd, dd MMMM yyyy",
    shortTime: "HH:mm",
    longTime: "HH:mm:ss",
    monthDay: "MMMM dd",
    yearMonth: "yyyy MMMM",
    firstDayOfWeek: 0,
  };
}

/** As in .NET, the space before AM or PM is a narrow one that does not break. */
const americanPatterns = {
  shortDate: "M/d/yyyy",
  longDate: "dddd, MMMM d, yyyy",
  shortTime: "h:mm\u202ftt",
  longTime: "h:mm:ss\u202ftt",
  monthDay: "MMMM d",
  yearMonth: "MMMM yyyy",
};

/** Every number in it has one digit, which shows whether a culture pads it. */
const sampleMorning = Date.UTC(2001, 1, 3, 4, 5, 6);

function patternOf(format: Intl.DateTimeFormat): string {
  const parts = format.formatToParts(sampleMorning);
  const hour = parts.some((part) => part.type === "dayPeriod") ? "h" : "H";
  const letters: Partial<Record<string, string>> = { month: "M", day: "d", hour, minute: "m", second: "s" };
  const fixed: Partial<Record<string, string>> = { year: "yyyy", month: "MMMM", weekday: "dddd", dayPeriod: "tt" };
  const pieces = parts.map(({ type, value }) => {
    const padded = /^\d+$/.test(value) ? letters[type]?.repeat(value.length) : undefined;
    return padded ?? fixed[type] ?? value.replace(/[A-Za-z]+/g, "'$&'");
  });
  return pieces.join("");
}

function symbolsFromIcu(name: string): DateSymbols {
  const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(name, { ...options, timeZone: "UTC", calendar: "gregory", numberingSystem: "latn" });
  const months = (month: "long" | "short"): string[] =>
    Array.from({ length: 12 }, (_, index) => format({ month }).format(Date.UTC(2001, index)));
  const days = (weekday: "long" | "short"): string[] =>
    Array.from({ length: 7 }, (_, index) => format({ weekday }).format(Date.UTC(2001, 0, 7 + index)));
  const period = (hour: number): string =>
    format({ hour: "numeric", hour12: true })
      .formatToParts(Date.UTC(2001, 0, 1, hour))
      .find((part) => part.type === "dayPeriod")?.value ?? "";
  const shortDate = patternOf(format({ dateStyle: "short" }));
  const locale: Intl.Locale & { weekInfo?: { firstDay: number } } = new Intl.Locale(name);
  return {
    months: months("long"),
    shortMonths: months("short"),
    days: days("long"),
    shortDays: days("short"),
    am: period(4),
    pm: period(16),
    dateSeparator: /[^yMd]+/.exec(shortDate)?.[0] ?? "/",
    shortDate,
    longDate: patternOf(format({ dateStyle: "full" })),
    shortTime: patternOf(format({ timeStyle: "short" })),
    longTime: patternOf(format({ timeStyle: "medium" })),
    monthDay: patternOf(format({ month: "long", day: "numeric" })),
    yearMonth: patternOf(format({ year: "numeric", month: "long" })),
    firstDayOfWeek: (locale.weekInfo?.firstDay ?? 1) % 7,
  };
}

/** The two usual cultures are spelled out, because ICU is slow to start. */
export const dateSymbolsOf = cached((culture): DateSymbols => {
  if (culture === "") return invariantSymbols();
  return culture === "en-US" ? { ...invariantSymbols(), ...americanPatterns } : symbolsFromIcu(culture);
});

/** Remembers what `make` works out from each set of symbols. */
export function perSymbols<T>(make: (symbols: DateSymbols) => T): (symbols: DateSymbols) => T {
  const made = new WeakMap<DateSymbols, T>();
  return (symbols) => {
    let result = made.get(symbols);
    if (result === undefined) made.set(symbols, (result = make(symbols)));
    return result;
  };
}
