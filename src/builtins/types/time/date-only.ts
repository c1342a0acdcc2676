import { arg } from "../../../runtime/values/arg.ts";
import { constant, defineType, method, overload, property } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { int64 } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { formatDate } from "./date-format.ts";
import type { DateReading } from "./date-reading.ts";
import { DateTime, dateTimeArg, dateTimeKindType } from "./date-time.ts";
import { calendarAdders, checkedDate, checkedTime, clockAdders, Dated, fieldProperties, textMethods } from "./dated.ts";
import { dateParsers } from "./parsers.ts";
import { tickedInterfaces, ticksArg } from "./ticked.ts";
import { LAST_DATE_TICKS, ticksPer } from "./ticks.ts";
import { TimeSpan, timeSpanArg } from "./time-span.ts";

// The two halves of a DateTime: DateOnly and TimeOnly.

function formatHalf({ ticks }: Dated, own: Partial<Record<string, string>>, format: string, provider: Value): string {
  const pattern = format.length <= 1 ? own[format.toLowerCase()] : undefined;
  return formatDate({ ticks, offset: 0, zoneMark: "" }, pattern ?? format, provider);
}

class DateOnly extends Dated {
  constructor(ticks: bigint) {
    super(ticks - (ticks % ticksPer.day));
  }

  get type(): PsType {
    return dateOnlyType;
  }

  at(ticks: bigint): DateOnly {
    return new DateOnly(ticks);
  }

  format(format: string, provider?: Value): string {
    return formatHalf(this, { "": "d", o: "yyyy-MM-dd", r: "ddd, dd MMM yyyy" }, format, provider);
  }
}

/** It wraps around midnight. */
class TimeOnly extends Dated {
  constructor(ticks: bigint) {
    super(((ticks % ticksPer.day) + ticksPer.day) % ticksPer.day);
  }

  get type(): PsType {
    return timeOnlyType;
  }

  at(ticks: bigint): TimeOnly {
    return new TimeOnly(ticks);
  }

  format(format: string, provider?: Value): string {
    return formatHalf(this, { "": "t", o: "HH:mm:ss.fffffff", r: "HH:mm:ss" }, format, provider);
  }

  since(start: TimeOnly): bigint {
    return this.at(this.ticks - start.ticks).ticks;
  }
}

function halfFrom(Half: new (ticks: bigint) => Dated, otherHalf: "hasDate" | "hasTime") {
  return (reading: DateReading, _styles: number, text: string): Dated => {
    const half = new Half(reading.ticks);
    if (!reading[otherHalf] || text.includes("T")) return half;
    throw dotNetError("format", `String '${text}' contains parts which are not specific to the ${half.type.name}.`);
  };
}

export const dateOnlyType: PsType = defineType<DateOnly>(
  "System.DateOnly",
  () => ({
    interfaces: tickedInterfaces(dateOnlyType),
    defaultValue: new DateOnly(0n),
    constructors: overload([arg.int32, arg.int32, arg.int32], (...date) => new DateOnly(checkedDate(...date))),
    properties: {
      ...fieldProperties("Year", "Month", "Day", "DayOfWeek", "DayOfYear"),
      DayNumber: property(arg.int32, (self) => Number(self.ticks / ticksPer.day)),
    },
    methods: {
      ...calendarAdders(),
      ...textMethods({ ToShortDateString: "d", ToLongDateString: "D" }),
      ToDateTime: method(
        [arg.instance(timeOnlyType, TimeOnly), arg.optional(arg.enum(dateTimeKindType))],
        (self, time, kind) => new DateTime(self.ticks + time.ticks, kind),
      ),
    },
    staticProperties: { MinValue: constant(new DateOnly(0n)), MaxValue: constant(new DateOnly(LAST_DATE_TICKS)) },
    staticMethods: {
      ...dateParsers(halfFrom(DateOnly, "hasTime"), new DateOnly(0n)),
      FromDateTime: overload([dateTimeArg], (date) => new DateOnly(date.ticks)),
      FromDayNumber: overload([arg.int32], (days) => new DateOnly(BigInt(days) * ticksPer.day)),
    },
  }),
  { kind: "struct" },
);

export const timeOnlyType: PsType = defineType<TimeOnly>(
  "System.TimeOnly",
  () => {
    const time = arg.instance(timeOnlyType, TimeOnly);
    const smaller = arg.optional(arg.int32);
    return {
      interfaces: tickedInterfaces(timeOnlyType),
      defaultValue: new TimeOnly(0n),
      constructors: [
        overload([ticksArg], (ticks) => new TimeOnly(ticks)),
        overload([arg.int32, arg.int32, smaller, smaller, smaller], (...clock) => new TimeOnly(checkedTime(...clock))),
      ],
      properties: {
        ...fieldProperties("Hour", "Minute", "Second", "Millisecond", "Microsecond", "Nanosecond"),
        Ticks: property(arg.int64, (self) => int64(self.ticks)),
      },
      methods: {
        ...clockAdders(),
        ...textMethods({ ToShortTimeString: "t", ToLongTimeString: "T" }),
        Add: method([timeSpanArg], (self, span) => self.at(self.ticks + span.ticks)),
        IsBetween: method([time, time], (self, start, end) => self.since(start) < end.since(start)),
        ToTimeSpan: method([], (self) => new TimeSpan(self.ticks)),
      },
      staticProperties: { MinValue: constant(new TimeOnly(0n)), MaxValue: constant(new TimeOnly(-1n)) },
      staticMethods: {
        ...dateParsers(halfFrom(TimeOnly, "hasDate"), new TimeOnly(0n)),
        FromDateTime: overload([dateTimeArg], (date) => new TimeOnly(date.ticks)),
        FromTimeSpan: overload([timeSpanArg], (span) => new TimeOnly(span.ticks)),
      },
      operators: { "-": overload([time, time], (end, start) => new TimeSpan(end.since(start))) },
    };
  },
  { kind: "struct" },
);
