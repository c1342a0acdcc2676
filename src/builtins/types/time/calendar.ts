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
import { Culture, cultureType, currentCulture } from "../text/culture.ts";
import { resolveFormat } from "./date-format.ts";
import { dateSymbolsOf } from "./date-symbols.ts";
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
  const patterns = {
    ...{ FullDateTimePattern: "F", LongDatePattern: "D", LongTimePattern: "T", MonthDayPattern: "M" },
    ...{ RFC1123Pattern: "R", ShortDatePattern: "d", ShortTimePattern: "t", SortableDateTimePattern: "s" },
    ...{ UniversalSortableDateTimePattern: "u", YearMonthPattern: "Y" },
  };
  const weekStart = (self: Culture): number => dateSymbolsOf(self.name).firstDayOfWeek;
  return {
    interfaces: [types.formatProvider],
    constructors: overload([], () => new Culture("", dateFormatInfoType)),
    properties: {
      ...tabulate({ AMDesignator: "am", PMDesignator: "pm", DateSeparator: "dateSeparator" } as const, (symbol) =>
        property(arg.string, (self: Culture) => dateSymbolsOf(self.name)[symbol]),
      ),
      TimeSeparator: property(arg.string, () => ":"),
      Calendar: property(arg.of(calendarType), (self) => new Culture(self.name, calendarType)),
      FirstDayOfWeek: property(arg.of(dayOfWeekType), (self) => dayOfWeekType.fromNumber(weekStart(self))),
      CalendarWeekRule: property(arg.of(weekRuleType), (self) =>
        weekRuleType.of(weekStart(self) === 1 ? "FirstFourDayWeek" : "FirstDay"),
      ),
      ...tabulate(patterns, (format) =>
        property(arg.string, (self: Culture) => resolveFormat(format, self.name).pattern),
      ),
      ...tabulate({ DayNames: "days", AbbreviatedDayNames: "shortDays" } as const, (list) =>
        property(arg.strings, (self: Culture) => typedArray(types.string, [...dateSymbolsOf(self.name)[list]])),
      ),
      // .NET leaves room for calendars with a thirteenth month.
      ...tabulate({ MonthNames: "months", AbbreviatedMonthNames: "shortMonths" } as const, (list) =>
        property(arg.strings, (self: Culture) => typedArray(types.string, [...dateSymbolsOf(self.name)[list], ""])),
      ),
    },
    methods: {
      ...tabulate({ GetDayName: "days", GetAbbreviatedDayName: "shortDays" } as const, (list) =>
        method([arg.flags(dayOfWeekType)], (self: Culture, day) => dateSymbolsOf(self.name)[list][day]),
      ),
      ...tabulate({ GetMonthName: "months", GetAbbreviatedMonthName: "shortMonths" } as const, (list) =>
        method([arg.int32], (self: Culture, month) => {
          if (month < 1 || month > 13) throw outOfRange("Valid values are between 1 and 13, inclusive.", "month");
          return dateSymbolsOf(self.name)[list][month - 1] ?? "";
        }),
      ),
    },
    staticProperties: {
      InvariantInfo: property(arg.of(dateFormatInfoType), () => new Culture("", dateFormatInfoType)),
      CurrentInfo: property(arg.of(dateFormatInfoType), () => new Culture(currentCulture().name, dateFormatInfoType)),
    },
  };
});

extendType<Culture>(cultureType, () => ({
  properties: tabulate({ DateTimeFormat: dateFormatInfoType, Calendar: calendarType }, (type) =>
    property(arg.of(type), (self: Culture) => new Culture(self.name, type)),
  ),
}));
