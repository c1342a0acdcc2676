import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { constant, defineType, method, overload, property, tabulate } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { int64 } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { MISSING, type Missing, type Value } from "../../../runtime/values/value.ts";
import { outOfRange } from "../text/bounds.ts";
import { dateSymbolsFor } from "../text/culture.ts";
import { formatDate, offsetText, resolveFormat } from "./date-format.ts";
import { readDate } from "./date-parse.ts";
import type { DateReading } from "./date-reading.ts";
import { dateArithmetic, DateTime, dateTimeArg, FILE_TIME_EPOCH, fromNumbers } from "./date-time.ts";
import { Dated, fieldProperties } from "./dated.ts";
import { dateParsers, dateTimeStylesType } from "./parsers.ts";
import { compareOverload, tickedInterfaces, ticksArg } from "./ticked.ts";
import { LAST_DATE_TICKS, ticksPer, UNIX_EPOCH_TICKS } from "./ticks.ts";
import { TimeSpan, timeSpanArg } from "./time-span.ts";
import { localZone, minuteTicks, utcNowTicks } from "./zone.ts";

export class DateTimeOffset extends Dated {
  constructor(
    /** As its clock shows them. */
    ticks: bigint,
    /** In minutes east of UTC. */
    readonly offset: number,
  ) {
    super(ticks);
  }

  static fromUtcTicks(ticks: bigint, offset = localZone.offsetAt(ticks)): DateTimeOffset {
    return new DateTimeOffset(ticks + minuteTicks(offset), offset);
  }

  /** As the cast `[datetimeoffset]` reads a text. */
  static parse(text: string): DateTimeOffset {
    return fromReading(readDate(text, ""), 0);
  }

  get type(): PsType {
    return dateTimeOffsetType;
  }

  get utcTicks(): bigint {
    return this.ticks - minuteTicks(this.offset);
  }

  get zoneMark(): string {
    return offsetText(this.offset);
  }

  at(ticks: bigint): DateTimeOffset {
    return new DateTimeOffset(ticks, this.offset);
  }

  override hashKey(): bigint {
    return this.utcTicks;
  }

  format(format: string, provider?: Value): string {
    const shown = /^[rRu]$/.test(format) ? new DateTimeOffset(this.utcTicks, 0) : this;
    return formatDate(shown, format || `${resolveFormat("G", dateSymbolsFor(provider)).pattern} zzz`, provider);
  }
}

function fromReading({ ticks, offset, impliesUtc }: DateReading, styles: number): DateTimeOffset {
  const { AdjustToUniversal, AssumeUniversal } = dateTimeStylesType.numbers;
  const read = new DateTimeOffset(
    ticks,
    offset ?? (impliesUtc || styles & AssumeUniversal ? 0 : localZone.offsetShowing(ticks)),
  );
  return styles & AdjustToUniversal ? new DateTimeOffset(read.utcTicks, 0) : read;
}

function minutesOf({ ticks }: TimeSpan): number {
  if (ticks % ticksPer.minute !== 0n) {
    throw dotNetError("argument", "Offset must be specified in whole minutes.", "offset");
  }
  const minutes = Number(ticks / ticksPer.minute);
  if (Math.abs(minutes) > 14 * 60) throw outOfRange("Offset must be within plus or minus 14 hours.", "offset");
  return minutes;
}

function fromDateTime(date: DateTime, span?: TimeSpan): DateTimeOffset {
  const offset = span ? minutesOf(span) : date.offset;
  if (date.kind === "Unspecified" || offset === date.offset) return new DateTimeOffset(date.ticks, offset);
  const message =
    date.kind === "Utc"
      ? "The UTC Offset for Utc DateTime instances must be 0."
      : "The UTC Offset of the local dateTime parameter does not match the offset argument.";
  throw dotNetError("argument", message, "offset");
}

function fromUnixTime(count: bigint, unit: bigint, parameter: string): DateTimeOffset {
  const [first, last] = [-UNIX_EPOCH_TICKS / unit, (LAST_DATE_TICKS - UNIX_EPOCH_TICKS) / unit];
  if (count < first || count > last) {
    throw outOfRange(`Valid values are between ${first} and ${last}, inclusive.`, parameter);
  }
  return new DateTimeOffset(UNIX_EPOCH_TICKS + count * unit, 0);
}

function cast(value: Value): DateTimeOffset | Missing {
  return typeof value === "string" ? DateTimeOffset.parse(value) : MISSING;
}

export const dateTimeOffsetType: PsType = defineType<DateTimeOffset>(
  "System.DateTimeOffset",
  () => {
    const self = dateTimeOffsetArg;
    const earliest = new DateTimeOffset(0n, 0);
    const { methods, operators } = dateArithmetic(self);
    const withOffset = (ticks: bigint, span: TimeSpan): DateTimeOffset => new DateTimeOffset(ticks, minutesOf(span));
    return {
      interfaces: tickedInterfaces(dateTimeOffsetType),
      defaultValue: earliest,
      convertFrom: cast,
      constructors: [
        overload([dateTimeArg, arg.optional(timeSpanArg)], fromDateTime),
        overload([ticksArg, timeSpanArg], withOffset),
        ...fromNumbers([6, 7, 8], timeSpanArg, withOffset),
      ],
      properties: {
        DateTime: property(dateTimeArg, (self) => new DateTime(self.ticks)),
        UtcDateTime: property(dateTimeArg, (self) => new DateTime(self.utcTicks, "Utc")),
        LocalDateTime: property(dateTimeArg, (self) => DateTime.fromUtcTicks(self.utcTicks, "Local")),
        Date: property(dateTimeArg, (self) => new DateTime(self.ticks).date),
        ...fieldProperties(
          "Day",
          "DayOfWeek",
          "DayOfYear",
          "Hour",
          "Millisecond",
          "Microsecond",
          "Nanosecond",
          "Minute",
          "Month",
        ),
        Offset: property(timeSpanArg, (self) => new TimeSpan(minuteTicks(self.offset))),
        TotalOffsetMinutes: property(arg.int32, (self) => self.offset),
        ...fieldProperties("Second"),
        Ticks: property(arg.int64, (self) => int64(self.ticks)),
        UtcTicks: property(arg.int64, (self) => int64(self.utcTicks)),
        TimeOfDay: property(timeSpanArg, (self) => new TimeSpan(self.timeOfDay)),
        ...fieldProperties("Year"),
      },
      methods: {
        ...methods,
        ToOffset: method([timeSpanArg], (self, span) => DateTimeOffset.fromUtcTicks(self.utcTicks, minutesOf(span))),
        ToUniversalTime: method([], (self) => DateTimeOffset.fromUtcTicks(self.utcTicks, 0)),
        ToLocalTime: method([], (self) => DateTimeOffset.fromUtcTicks(self.utcTicks)),
        ToFileTime: method([], (self) => int64(self.utcTicks - FILE_TIME_EPOCH)),
        ...tabulate({ ToUnixTimeSeconds: ticksPer.second, ToUnixTimeMilliseconds: ticksPer.millisecond }, (unit) =>
          method([], (self: DateTimeOffset) => int64(self.utcTicks / unit - UNIX_EPOCH_TICKS / unit)),
        ),
        EqualsExact: method([self], (self, other) => self.ticks === other.ticks && self.offset === other.offset),
      },
      staticProperties: {
        Now: property(self, () => DateTimeOffset.fromUtcTicks(utcNowTicks())),
        UtcNow: property(self, () => new DateTimeOffset(utcNowTicks(), 0)),
        MinValue: constant(earliest),
        MaxValue: constant(new DateTimeOffset(LAST_DATE_TICKS, 0)),
        UnixEpoch: constant(new DateTimeOffset(UNIX_EPOCH_TICKS, 0)),
      },
      staticMethods: {
        ...dateParsers(fromReading, earliest),
        Compare: compareOverload(self),
        FromUnixTimeSeconds: overload([ticksArg], (seconds) => fromUnixTime(seconds, ticksPer.second, "seconds")),
        FromUnixTimeMilliseconds: overload([ticksArg], (count) =>
          fromUnixTime(count, ticksPer.millisecond, "milliseconds"),
        ),
        FromFileTime: overload([ticksArg], (fileTime) => DateTimeOffset.fromUtcTicks(fileTime + FILE_TIME_EPOCH)),
      },
      operators,
    };
  },
  { kind: "struct" },
);

export const dateTimeOffsetArg: ArgType<DateTimeOffset> = arg.instance(dateTimeOffsetType, DateTimeOffset);
