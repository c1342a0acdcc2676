import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { constant, defineEnum, defineType, method, overload, property } from "../../../runtime/values/define-type.ts";
import type { Overload, TypeBody } from "../../../runtime/values/define-type.ts";
import { getMember } from "../../../runtime/values/members.ts";
import { double, int64, integerOf, isNumber } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { MISSING, type Missing, type Value } from "../../../runtime/values/value.ts";
import { outOfRange } from "../text/bounds.ts";
import { formatDate, offsetText } from "./date-format.ts";
import { readDate } from "./date-parse.ts";
import type { DateReading } from "./date-reading.ts";
import {
  calendarAdders,
  checkedDate,
  checkedDateAndTime,
  clockAdders,
  Dated,
  fieldProperties,
  textMethods,
} from "./dated.ts";
import { dateParsers, dateTimeStylesType } from "./parsers.ts";
import { compareOverload, tickedInterfaces, ticksArg } from "./ticked.ts";
import {
  dateTicks,
  daysInMonth,
  epochMillisecondsOf,
  LAST_DATE_TICKS,
  MILLISECONDS_PER_DAY,
  ticksAtEpochMilliseconds,
  ticksPer,
  UNIX_EPOCH_TICKS,
} from "./ticks.ts";
import { TimeSpan, timeSpanArg } from "./time-span.ts";
import { localZone, minuteTicks, utcNowTicks } from "./zone.ts";

export const dateTimeKindType = defineEnum("System.DateTimeKind", ["Unspecified", "Utc", "Local"]);

export const displayHintType = defineEnum("Microsoft.PowerShell.Commands.DisplayHintType", [
  "Date",
  "Time",
  "DateTime",
]);

type DateKind = "Unspecified" | "Utc" | "Local";

function withinCalendar(ticks: bigint): bigint {
  return ticks < 0n ? 0n : ticks > LAST_DATE_TICKS ? LAST_DATE_TICKS : ticks;
}

export class DateTime extends Dated {
  constructor(
    ticks: bigint,
    readonly kind: DateKind = "Unspecified",
    /** Tells apart the two times that look alike when the clocks go back. */
    private readonly knownOffset?: number,
  ) {
    super(ticks);
  }

  /** The local time at a moment that JavaScript's `Date` or a file's status gives. A fraction is kept. */
  static fromEpochMilliseconds(milliseconds: number, kind: "Local" | "Utc" = "Local"): DateTime {
    return DateTime.fromUtcTicks(withinCalendar(ticksAtEpochMilliseconds(milliseconds)), kind);
  }

  static fromUtcTicks(ticks: bigint, kind: "Local" | "Utc"): DateTime {
    if (kind === "Utc") return new DateTime(ticks, kind);
    const offset = localZone.offsetAt(ticks);
    return new DateTime(withinCalendar(ticks + minuteTicks(offset)), kind, offset);
  }

  static now(kind: "Local" | "Utc" = "Local"): DateTime {
    return DateTime.fromUtcTicks(utcNowTicks(), kind);
  }

  /** As the cast `[datetime]` reads a text. */
  static parse(text: string): DateTime {
    return fromReading(readDate(text, ""), 0);
  }

  get type(): PsType {
    return dateTimeType;
  }

  /** In minutes east of UTC. A time of no kind counts as local. */
  get offset(): number {
    return this.kind === "Utc" ? 0 : (this.knownOffset ?? localZone.offsetShowing(this.ticks));
  }

  get zoneMark(): string {
    return this.kind === "Local" ? offsetText(this.offset) : this.kind === "Utc" ? "Z" : "";
  }

  get utcTicks(): bigint {
    return withinCalendar(this.ticks - minuteTicks(this.offset));
  }

  get epochMilliseconds(): number {
    return epochMillisecondsOf(this.utcTicks);
  }

  get date(): DateTime {
    return this.at(this.ticks - this.timeOfDay);
  }

  at(ticks: bigint): DateTime {
    return new DateTime(ticks, this.kind);
  }

  toUniversal(): DateTime {
    return new DateTime(this.utcTicks, "Utc");
  }

  /** Here a time of no kind counts as UTC. */
  toLocal(): DateTime {
    return this.kind === "Local" ? this : DateTime.fromUtcTicks(this.ticks, "Local");
  }

  format(format: string, provider?: Value): string {
    return formatDate(format === "U" ? this.toUniversal() : this, format, provider);
  }
}

function fromReading({ ticks, offset, isUtc, hasDate }: DateReading, styles: number): DateTime {
  const { AdjustToUniversal, AssumeLocal, AssumeUniversal, NoCurrentDateDefault, RoundtripKind } =
    dateTimeStylesType.numbers;
  const shown = !hasDate && styles & NoCurrentDateDefault ? ticks % ticksPer.day : ticks;
  const assumed = styles & AssumeUniversal ? 0 : styles & AssumeLocal ? localZone.offsetShowing(shown) : undefined;
  const known = offset ?? assumed;
  if (known === undefined) return new DateTime(shown);
  const staysUniversal = styles & AdjustToUniversal || (isUtc && styles & RoundtripKind);
  return DateTime.fromUtcTicks(withinCalendar(shown - minuteTicks(known)), staysUniversal ? "Utc" : "Local");
}

function castToDateTime(value: Value): DateTime | Missing {
  if (typeof value === "string") return DateTime.parse(value);
  return isNumber(value) && integerOf(value) === undefined ? DateTime.parse(toText(value)) : MISSING;
}

export const FILE_TIME_EPOCH = 504_911_232_000_000_000n;
const AUTOMATION_EPOCH = 599_264_352_000_000_000n;

function fromTicks(ticks: bigint, kind?: DateKind): DateTime {
  if (ticks === withinCalendar(ticks)) return new DateTime(ticks, kind);
  throw outOfRange("Ticks must be between DateTime.MinValue.Ticks and DateTime.MaxValue.Ticks.", "ticks");
}

function fromFileTime(fileTime: bigint, kind: "Local" | "Utc"): DateTime {
  if (fileTime < 0n || fileTime + FILE_TIME_EPOCH > LAST_DATE_TICKS) {
    throw outOfRange("Not a valid Win32 FileTime.", "fileTime");
  }
  return DateTime.fromUtcTicks(fileTime + FILE_TIME_EPOCH, kind);
}

/** The top two bits of a date's binary form say its kind, and a local time is stored as UTC. */
function toBinary(date: DateTime): bigint {
  const ticks = date.kind === "Local" ? date.utcTicks : date.ticks;
  return BigInt.asIntN(64, ticks | (BigInt(dateTimeKindType.numbers[date.kind]) << 62n));
}

function fromBinary(binary: bigint): DateTime {
  const date = fromTicks(BigInt.asUintN(62, binary));
  return binary === date.ticks ? date : DateTime.fromUtcTicks(date.ticks, binary < 0n ? "Local" : "Utc");
}

/** The constructors that take `counts` numbers, from the year down, and then one more argument. */
export function fromNumbers<Last>(
  counts: readonly number[],
  last: ArgType<Last>,
  make: (ticks: bigint, last: Last) => Value,
): Overload[] {
  return counts.map((count) => ({
    parameters: [...new Array<ArgType<number>>(count).fill(arg.int32), last],
    call: (_, args) => make(checkedDateAndTime(args.slice(0, count) as number[]), args[count] as Last),
  }));
}

const later = (date: Dated, span: TimeSpan): Dated => date.at(date.ticks + span.ticks);
const earlier = (date: Dated, span: TimeSpan): Dated => date.at(date.ticks - span.ticks);
const between = (end: Dated, start: Dated): TimeSpan => new TimeSpan(end.hashKey() - start.hashKey());

/** The arithmetic of DateTime and DateTimeOffset. */
export function dateArithmetic(date: ArgType<Dated>): Pick<TypeBody<Dated>, "methods" | "operators"> {
  return {
    methods: {
      ...calendarAdders(),
      ...clockAdders(),
      AddTicks: method([ticksArg], (self, ticks) => self.at(self.ticks + ticks)),
      Add: method([timeSpanArg], later),
      Subtract: [method([date], between), method([timeSpanArg], earlier)],
    },
    operators: {
      "+": overload([date, timeSpanArg], later),
      "-": [overload([date, date], between), overload([date, timeSpanArg], earlier)],
    },
  };
}

function shownText(self: DateTime): string {
  const hint = toText(self.ownMembers?.get("DisplayHint") && getMember(self, "DisplayHint"));
  return self.format(hint === "Date" ? "D" : hint === "Time" ? "T" : "F");
}

function staticMethods(): TypeBody["staticMethods"] {
  const { int32 } = arg;
  return {
    ...dateParsers(fromReading, new DateTime(0n)),
    Compare: compareOverload(dateTimeArg),
    SpecifyKind: overload([dateTimeArg, arg.enum(dateTimeKindType)], (date, kind) => new DateTime(date.ticks, kind)),
    IsLeapYear: overload([int32], (year) => checkedDate(year, 3, 1) - dateTicks(year, 2, 28) > ticksPer.day),
    DaysInMonth: overload([int32, int32], (year, month) => {
      if (month < 1 || month > 12) throw outOfRange("Month must be between one and twelve.", "month");
      if (year < 1 || year > 9999) throw outOfRange("Year must be between 1 and 9999.", "year");
      return daysInMonth(year, month);
    }),
    FromFileTime: overload([ticksArg], (fileTime) => fromFileTime(fileTime, "Local")),
    FromFileTimeUtc: overload([ticksArg], (fileTime) => fromFileTime(fileTime, "Utc")),
    FromBinary: overload([ticksArg], fromBinary),
    FromOADate: overload([arg.double], (days) => {
      const sinceEpoch = TimeSpan.fromMilliseconds(
        Math.round((Math.trunc(days) + Math.abs(days % 1)) * MILLISECONDS_PER_DAY),
      );
      return fromTicks(AUTOMATION_EPOCH + sinceEpoch.ticks);
    }),
  };
}

export const dateTimeType: PsType = defineType<DateTime>(
  "System.DateTime",
  () => {
    const kind = arg.optional(arg.enum(dateTimeKindType));
    const { methods, operators } = dateArithmetic(dateTimeArg);
    return {
      interfaces: tickedInterfaces(dateTimeType),
      defaultValue: new DateTime(0n),
      convertFrom: castToDateTime,
      constructors: [
        overload([arg.optional(ticksArg), kind], (ticks, how) => fromTicks(ticks ?? 0n, how)),
        overload([arg.int32, arg.int32, arg.int32], (...date) => new DateTime(checkedDate(...date))),
        ...fromNumbers([6, 7, 8], kind, fromTicks),
      ],
      properties: {
        Date: property(dateTimeArg, (self) => self.date),
        ...fieldProperties("Day", "DayOfWeek", "DayOfYear", "Hour"),
        Kind: property(arg.of(dateTimeKindType), (self) => dateTimeKindType.of(self.kind)),
        ...fieldProperties("Millisecond", "Microsecond", "Nanosecond", "Minute", "Month", "Second"),
        Ticks: property(arg.int64, (self) => int64(self.ticks)),
        TimeOfDay: property(timeSpanArg, (self) => new TimeSpan(self.timeOfDay)),
        ...fieldProperties("Year"),
        DateTime: { ...property(arg.string, shownText), kind: "ScriptProperty" },
      },
      methods: {
        ...methods,
        ...textMethods({
          ToShortDateString: "d",
          ToLongDateString: "D",
          ToShortTimeString: "t",
          ToLongTimeString: "T",
        }),
        ToUniversalTime: method([], (self) => self.toUniversal()),
        ToLocalTime: method([], (self) => self.toLocal()),
        ToBinary: method([], (self) => int64(toBinary(self))),
        ToFileTime: method([], (self) => int64(self.utcTicks - FILE_TIME_EPOCH)),
        ToFileTimeUtc: method([], (self) =>
          int64((self.kind === "Local" ? self.utcTicks : self.ticks) - FILE_TIME_EPOCH),
        ),
        ToOADate: method([], (self) =>
          double(Number((self.ticks - AUTOMATION_EPOCH) / ticksPer.millisecond) / MILLISECONDS_PER_DAY),
        ),
        IsDaylightSavingTime: method(
          [],
          (self) => self.kind !== "Utc" && self.offset > localZone.seasons(self.fields.year).standard,
        ),
      },
      staticProperties: {
        Now: property(dateTimeArg, () => DateTime.now()),
        UtcNow: property(dateTimeArg, () => DateTime.now("Utc")),
        Today: property(dateTimeArg, () => DateTime.now().date),
        MinValue: constant(new DateTime(0n)),
        MaxValue: constant(new DateTime(LAST_DATE_TICKS)),
        UnixEpoch: constant(new DateTime(UNIX_EPOCH_TICKS, "Utc")),
      },
      staticMethods: staticMethods(),
      operators,
    };
  },
  { accelerators: ["datetime"], kind: "struct" },
);

export const dateTimeArg: ArgType<DateTime> = arg.instance(dateTimeType, DateTime);
