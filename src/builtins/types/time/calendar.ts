import { arg } from "../../../runtime/values/arg.ts";
import {
  defineEnum,
  defineType,
  extendType,
  method,
  overload,
  property,
  tabulate,
} from "../../../runtime/values/define-type.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { typedArray, types } from "../../../runtime/values/types.ts";
import { outOfRange } from "../text/bounds.ts";
import { Culture, cultureType, currentCulture, partProperties } from "../text/culture.ts";
import { resolveFormat } from "./date-format.ts";
import { DateTime, dateTimeArg } from "./date-time.ts";
import { checkedDate, dayOfWeekType } from "./dated.ts";
import { dateTicks, dayNumber, dayOfYear, daysInMonth, fieldsOf, isoWeek, ticksPer } from "./ticks.ts";

// The parts of a CultureInfo that concern dates.

export const weekRuleType = defineEnum("System.Globalization.CalendarWeekRule", [
  "FirstDay",
  "FirstFullWeek",
  "FirstFourDayWeek",
]);

/** How many of its days must lie in a year for a week to be that year's first. */
const daysOfFirstWeek = { FirstDay: 1, FirstFullWeek: 7, FirstFourDayWeek: 4 };

function weekOfYear(ticks: bigint, leastDays: number, firstDay: number): number {
  const fields = fieldsOf(ticks);
  const weekEnd = dayOfYear(fields) + 6 - ((fields.weekday - firstDay + 7) % 7);
  if (weekEnd >= leastDays) return Math.floor((weekEnd - leastDays) / 7) + 1;
  return weekOfYear(dateTicks(fields.year - 1, 12, 31), leastDays, firstDay);
}

export const calendarType: PsType = defineType<Culture>("System.Globalization.GregorianCalendar", () => ({
  constructors: overload([], () => new Culture("", calendarType)),
  methods: {
    GetWeekOfYear: method([dateTimeArg, arg.enum(weekRuleType), arg.flags(dayOfWeekType)], (_, date, rule, firstDay) =>
      weekOfYear(date.ticks, daysOfFirstWeek[rule], firstDay),
    ),
    GetDayOfWeek: method([dateTimeArg], (_, date) => dayOfWeekType.fromNumber(date.fields.weekday)),
    GetDayOfYear: method([dateTimeArg], (_, date) => dayOfYear(date.fields)),
    ...tabulate({ GetYear: "year", GetMonth: "month", GetDayOfMonth: "day" } as const, (field) =>
      method([dateTimeArg], (_, date) => date.fields[field]),
    ),
    GetDaysInMonth: method([arg.int32, arg.int32], (_, year, month) => daysInMonth(year, month)),
    GetDaysInYear: method([arg.int32], (_, year) => dayNumber(year + 1, 1, 1) - dayNumber(year, 1, 1)),
    IsLeapYear: method([arg.int32], (_, year) => daysInMonth(year, 2) === 29),
  },
}));

export const isoWeekType = defineType("System.Globalization.ISOWeek", () => {
  const mondayOf = (year: number, week: number): bigint => {
    const fourthOfJanuary = checkedDate(year, 1, 4);
    return fourthOfJanuary + BigInt((week - 1) * 7 - ((fieldsOf(fourthOfJanuary).weekday + 6) % 7)) * ticksPer.day;
  };
  return {
    staticMethods: {
      GetWeekOfYear: overload([dateTimeArg], (date) => isoWeek(date.ticks).week),
      GetYear: overload([dateTimeArg], (date) => isoWeek(date.ticks).year),
      GetWeeksInYear: overload([arg.int32], (year) => isoWeek(checkedDate(year, 12, 28)).week),
      GetYearStart: overload([arg.int32], (year) => new DateTime(mondayOf(year, 1))),
      GetYearEnd: overload([arg.int32], (year) => new DateTime(mondayOf(year + 1, 1) - ticksPer.day)),
      ToDateTime: overload(
        [arg.int32, arg.int32, arg.flags(dayOfWeekType)],
        (year, week, day) => new DateTime(mondayOf(year, week) + BigInt((day + 6) % 7) * ticksPer.day),
      ),
    },
  };
});

export const dateFormatInfoType: PsType = defineType<Culture>("System.Globalization.DateTimeFormatInfo", () => {
  const symbols = {
    AMDesignator: "am",
    PMDesignator: "pm",
    DateSeparator: "dateSeparator",
    MonthDayPattern: "monthDay",
    LongDatePattern: "longDate",
    ShortDatePattern: "shortDate",
    YearMonthPattern: "yearMonth",
    LongTimePattern: "longTime",
    ShortTimePattern: "shortTime",
  } as const;
  const patterns = {
    FullDateTimePattern: "F",
    RFC1123Pattern: "R",
    SortableDateTimePattern: "s",
    UniversalSortableDateTimePattern: "u",
  };
  const weekStart = (self: Culture): number => self.dates.firstDayOfWeek;
  return {
    interfaces: [types.formatProvider],
    constructors: overload([], () => new Culture("", dateFormatInfoType)),
    properties: {
      ...tabulate(symbols, (symbol) =>
        property(
          arg.string,
          (self: Culture) => self.dates[symbol],
          (self, text) => (self.changes.dates = { ...self.dates, [symbol]: text }),
        ),
      ),
      TimeSeparator: property(arg.string, () => ":"),
      Calendar: property(arg.of(calendarType), (self) => self.part(calendarType)),
      FirstDayOfWeek: property(arg.of(dayOfWeekType), (self) => dayOfWeekType.fromNumber(weekStart(self))),
      CalendarWeekRule: property(arg.of(weekRuleType), (self) =>
        weekRuleType.of(weekStart(self) === 1 ? "FirstFourDayWeek" : "FirstDay"),
      ),
      ...tabulate(patterns, (format) =>
        property(arg.string, (self: Culture) => resolveFormat(format, self.dates).pattern),
      ),
      ...tabulate({ DayNames: "days", AbbreviatedDayNames: "shortDays" } as const, (list) =>
        property(arg.strings, (self: Culture) => typedArray(types.string, [...self.dates[list]])),
      ),
      // .NET leaves room for calendars with a thirteenth month.
      ...tabulate({ MonthNames: "months", AbbreviatedMonthNames: "shortMonths" } as const, (list) =>
        property(arg.strings, (self: Culture) => typedArray(types.string, [...self.dates[list], ""])),
      ),
    },
    methods: {
      Clone: method([], (self) => self.clone()),
      ...tabulate({ GetDayName: "days", GetAbbreviatedDayName: "shortDays" } as const, (list) =>
        method([arg.flags(dayOfWeekType)], (self: Culture, day) => self.dates[list][day]),
      ),
      ...tabulate({ GetMonthName: "months", GetAbbreviatedMonthName: "shortMonths" } as const, (list) =>
        method([arg.int32], (self: Culture, month) => {
          if (month < 1 || month > 13) throw outOfRange("Valid values are between 1 and 13, inclusive.", "month");
          return self.dates[list][month - 1] ?? "";
        }),
      ),
    },
    staticProperties: {
      InvariantInfo: property(arg.of(dateFormatInfoType), () => new Culture("", dateFormatInfoType)),
      CurrentInfo: property(arg.of(dateFormatInfoType), () => currentCulture().part(dateFormatInfoType)),
    },
  };
});

extendType<Culture>(cultureType, () => ({
  properties: partProperties({ DateTimeFormat: dateFormatInfoType, Calendar: calendarType }),
}));
