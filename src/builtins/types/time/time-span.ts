import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import {
  constant,
  defineType,
  method,
  overload,
  property,
  tabulate,
  type TypeBody,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { double, int64, roundHalfEven, widths } from "../../../runtime/values/numbers.ts";
import { tryInto } from "../../../runtime/values/reference.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { MISSING } from "../../../runtime/values/value.ts";
import { providerArg } from "../text/culture.ts";
import { formatSpan, parseSpan, parseSpanExactly } from "./span-text.ts";
import { byFirstFormat, compareOverload, Ticked, tickedInterfaces, ticksArg } from "./ticked.ts";
import { ticksPer, timeTicks } from "./ticks.ts";

function tooLong(): Error {
  return dotNetError("overflow", "TimeSpan overflowed because the duration is too long.");
}

export class TimeSpan extends Ticked {
  constructor(ticks: bigint) {
    if (ticks > widths.int64.max || ticks < widths.int64.min) throw tooLong();
    super(ticks);
  }

  static fromMilliseconds(milliseconds: number): TimeSpan {
    return spanOfTicks(milliseconds * Number(ticksPer.millisecond));
  }

  static of(
    days: number,
    hours: number,
    minutes: number,
    seconds: number,
    milliseconds = 0,
    microseconds = 0,
  ): TimeSpan {
    const fraction = BigInt(milliseconds * 1000 + microseconds) * ticksPer.microsecond;
    return new TimeSpan(BigInt(days) * ticksPer.day + timeTicks(hours, minutes, seconds) + fraction);
  }

  get type(): PsType {
    return timeSpanType;
  }

  /** The whole length. */
  get milliseconds(): number {
    return Number(this.ticks) / Number(ticksPer.millisecond);
  }

  format(format: string): string {
    return formatSpan(this.ticks, format);
  }
}

function spanOfTicks(ticks: number): TimeSpan {
  if (Number.isNaN(ticks)) {
    throw dotNetError("argument", "TimeSpan does not accept floating point Not-a-Number values.");
  }
  if (!Number.isFinite(ticks)) throw tooLong();
  return new TimeSpan(BigInt(Math.trunc(ticks)));
}

const sum = (a: TimeSpan, b: TimeSpan): TimeSpan => new TimeSpan(a.ticks + b.ticks);
const difference = (a: TimeSpan, b: TimeSpan): TimeSpan => new TimeSpan(a.ticks - b.ticks);
const negation = (span: TimeSpan): TimeSpan => new TimeSpan(-span.ticks);
const product = (span: TimeSpan, factor: number): TimeSpan => spanOfTicks(roundHalfEven(Number(span.ticks) * factor));
const quotient = (span: TimeSpan, divisor: number): TimeSpan =>
  spanOfTicks(roundHalfEven(Number(span.ticks) / divisor));
const ratio = (a: TimeSpan, b: TimeSpan) => double(Number(a.ticks) / Number(b.ticks));

const units = {
  Days: ticksPer.day,
  Hours: ticksPer.hour,
  Minutes: ticksPer.minute,
  Seconds: ticksPer.second,
  Milliseconds: ticksPer.millisecond,
  Microseconds: ticksPer.microsecond,
};

function properties(): TypeBody<TimeSpan>["properties"] {
  const part = (unit: bigint, next: bigint) =>
    property(arg.int32, (self: TimeSpan) => Number((self.ticks % next) / unit));
  const total = (unit: bigint) => property(arg.double, (self: TimeSpan) => double(Number(self.ticks) / Number(unit)));
  return {
    Ticks: property(arg.int64, (self) => int64(self.ticks)),
    Days: property(arg.int32, (self) => Number(self.ticks / units.Days)),
    Hours: part(units.Hours, units.Days),
    Milliseconds: part(units.Milliseconds, units.Seconds),
    Microseconds: part(units.Microseconds, units.Milliseconds),
    Nanoseconds: property(arg.int32, (self) => Number((self.ticks % 10n) * 100n)),
    Minutes: part(units.Minutes, units.Hours),
    Seconds: part(units.Seconds, units.Minutes),
    TotalDays: total(units.Days),
    TotalHours: total(units.Hours),
    TotalMilliseconds: total(units.Milliseconds),
    TotalMicroseconds: total(units.Microseconds),
    TotalNanoseconds: property(arg.double, (self) => double(Number(self.ticks) * 100)),
    TotalMinutes: total(units.Minutes),
    TotalSeconds: total(units.Seconds),
  };
}

/** `FromHours(1.5)`, and `FromHours(1, 30)` with the smaller units after the first. */
function factories(): TypeBody["staticMethods"] {
  const sizes = Object.values(units);
  const named = Object.keys(units).map((name, first) => {
    const make = overload([arg.double, arg.rest(arg.int64)], (amount, smaller) => {
      const ticks = [amount, ...smaller].map((each, index) => each * Number(sizes[first + index] ?? NaN));
      return ticks.map(spanOfTicks).reduce(sum);
    });
    return [`From${name}`, make] as const;
  });
  return { ...Object.fromEntries(named), FromTicks: overload([ticksArg], (ticks) => new TimeSpan(ticks)) };
}

function parsers(): TypeBody["staticMethods"] {
  const { string, strings, reference } = arg;
  const zero = new TimeSpan(0n);
  const parse = (text: string): TimeSpan => new TimeSpan(parseSpan(text));
  const parseExact = (text: string, formats: string[]): TimeSpan =>
    new TimeSpan(byFirstFormat(formats, (format) => parseSpanExactly(text, format)));
  return {
    Parse: overload([string, arg.optional(providerArg)], parse),
    ParseExact: overload([string, strings, providerArg], parseExact),
    TryParse: [
      overload([string, reference], (text, result) => tryInto(result, zero, () => parse(text))),
      overload([string, providerArg, reference], (text, _, result) => tryInto(result, zero, () => parse(text))),
    ],
    TryParseExact: overload([string, strings, providerArg, reference], (text, formats, _, result) =>
      tryInto(result, zero, () => parseExact(text, formats)),
    ),
  };
}

export const timeSpanType: PsType = defineType<TimeSpan>(
  "System.TimeSpan",
  () => {
    const { int32 } = arg;
    const span = timeSpanArg;
    const tickCounts = Object.entries(units).map(
      ([name, unit]) => [`TicksPer${name.slice(0, -1)}`, constant(int64(unit))] as const,
    );
    return {
      interfaces: tickedInterfaces(timeSpanType),
      defaultValue: new TimeSpan(0n),
      convertFrom: (value) => (typeof value === "string" ? new TimeSpan(parseSpan(value)) : MISSING),
      constructors: [
        overload([arg.optional(ticksArg)], (ticks) => new TimeSpan(ticks ?? 0n)),
        overload([int32, int32, int32], (hours, minutes, seconds) => TimeSpan.of(0, hours, minutes, seconds)),
        overload([int32, int32, int32, int32, arg.optional(int32), arg.optional(int32)], (...parts) =>
          TimeSpan.of(...parts),
        ),
      ],
      properties: properties(),
      methods: {
        ...tabulate({ Add: sum, Subtract: difference }, (operation) => method([span], operation)),
        Multiply: method([arg.double], product),
        Divide: [method([arg.double], quotient), method([span], ratio)],
        Negate: method([], negation),
        Duration: method([], (self) => (self.ticks < 0n ? negation(self) : self)),
      },
      staticProperties: {
        Zero: constant(new TimeSpan(0n)),
        MinValue: constant(new TimeSpan(widths.int64.min)),
        MaxValue: constant(new TimeSpan(widths.int64.max)),
        ...Object.fromEntries(tickCounts),
      },
      staticMethods: { ...factories(), ...parsers(), Compare: compareOverload(span) },
      operators: {
        "+": overload([span, span], sum),
        "-": overload([span, span], difference),
        "*": [
          overload([span, arg.double], product),
          overload([arg.double, span], (factor, self) => product(self, factor)),
        ],
        "/": [overload([span, arg.double], quotient), overload([span, span], ratio)],
        negate: overload([span], negation),
      },
    };
  },
  { accelerators: ["timespan"], kind: "struct" },
);

export const timeSpanArg: ArgType<TimeSpan> = arg.instance(timeSpanType, TimeSpan);
