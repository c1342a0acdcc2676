import { validateRange } from "../../runtime/binding/validators.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { addMember, noteProperty } from "../../runtime/values/members.ts";
import { DateTime, dateTimeArg, displayHintType } from "../types/time/date-time.ts";
import { ticksArg } from "../types/time/ticked.ts";
import { ticksPer, UNIX_EPOCH_TICKS } from "../types/time/ticks.ts";
import { addMonths } from "../types/time/dated.ts";
import { TimeSpan } from "../types/time/time-span.ts";
import { unixFormat } from "./unix-format.ts";

function part(name: string, least: number, most: number) {
  return { type: arg.int32, validators: [validateRange(least, most)], help: `Replaces the ${name}.` };
}

type Replacements = Partial<Record<"Year" | "Month" | "Day" | "Hour" | "Minute" | "Second" | "Millisecond", number>>;

/** A day that the month lacks runs over into the next. */
function withParts(date: DateTime, parts: Replacements): DateTime {
  const { year, month, hour, minute, second } = date.fields;
  const inYear = addMonths(date, ((parts.Year ?? year) - year) * 12);
  const inMonth = addMonths(inYear, (parts.Month ?? month) - month);
  const change = (wanted: number | undefined, present: number, unit: bigint): bigint =>
    BigInt((wanted ?? present) - present) * unit;
  const ticks =
    inMonth.ticks +
    change(parts.Day, inMonth.fields.day, ticksPer.day) +
    change(parts.Hour, hour, ticksPer.hour) +
    change(parts.Minute, minute, ticksPer.minute) +
    change(parts.Second, second, ticksPer.second) +
    (parts.Millisecond === undefined ? 0n : change(parts.Millisecond * 10_000, date.fields.fraction, 1n));
  return ticks === date.ticks ? date : date.at(ticks);
}

/** `FileDate`, `FileDateTime`, and each with `Universal`, give text that suits a file's name. */
function formatted(date: DateTime, format: string): string {
  const [whole, time, universal] = /^FileDate(Time)?(Universal)?$/i.exec(format) ?? [];
  if (whole === undefined) return date.format(format);
  const pattern = time ? "yyyyMMddTHHmmssffff" : "yyyyMMdd";
  return universal ? date.toUniversal().format(`${pattern}Z`) : date.format(pattern);
}

export const getDate = defineCommand({
  name: "Get-Date",
  summary: "Gives the current date and time, or another one, as an object or as text.",
  parameters: {
    Date: {
      type: dateTimeArg,
      sets: ["DateAndFormat", "DateAndUFormat"],
      aliases: ["LastWriteTime"],
      position: 0,
      byValue: true,
      byName: true,
      help: "The date to start from, instead of now.",
    },
    UnixTimeSeconds: {
      type: ticksArg,
      sets: ["UnixTimeSecondsAndFormat", "UnixTimeSecondsAndUFormat"],
      aliases: ["UnixTime"],
      mandatory: true,
      validators: [validateRange(-62_135_596_800, 253_402_300_799)],
      help: "The date to start from, in seconds since 1970 began in UTC.",
    },
    Year: part("year", 1, 9999),
    Month: part("month", 1, 12),
    Day: part("day", 1, 31),
    Hour: part("hour", 0, 23),
    Minute: part("minute", 0, 59),
    Second: part("second", 0, 59),
    Millisecond: part("millisecond", 0, 999),
    DisplayHint: { type: arg.enum(displayHintType), help: "Whether the result shows its date, its time or both." },
    UFormat: {
      type: arg.string,
      sets: ["DateAndUFormat", "UnixTimeSecondsAndUFormat"],
      mandatory: true,
      help: "Gives text in a Unix format, such as `%Y-%m-%d`.",
    },
    Format: {
      type: arg.string,
      sets: ["DateAndFormat", "UnixTimeSecondsAndFormat"],
      suggestions: () => ["FileDate", "FileDateUniversal", "FileDateTime", "FileDateTimeUniversal"],
      help: "Gives text in a .NET format, such as `yyyy-MM-dd` or `o`.",
    },
    AsUTC: { type: arg.switch, help: "Converts the result to UTC." },
  },
  defaultSet: "DateAndFormat",
  outputTypes: ["System.DateTime", "System.String"],
  examples: [
    { about: "Find the weekday of a date.", code: "(Get-Date 2030-01-01).DayOfWeek", output: "Tuesday" },
    {
      about: "Write a Unix time as text.",
      code: "Get-Date -UnixTimeSeconds 1700000000 -AsUTC -Format 'yyyy-MM-dd HH:mm'",
      output: "2023-11-14 22:13",
    },
  ],
  process(args, call) {
    const { UnixTimeSeconds, UFormat, Format } = args;
    const start =
      UnixTimeSeconds === undefined
        ? (args.Date ?? DateTime.now())
        : DateTime.fromUtcTicks(UNIX_EPOCH_TICKS + UnixTimeSeconds * ticksPer.second, "Local");
    const changed = withParts(start, args);
    const date = args.AsUTC ? changed.toUniversal() : changed;
    if (UFormat !== undefined) return call.write(unixFormat(date, UFormat));
    if (Format !== undefined) return call.write(formatted(date, Format));
    const hint = noteProperty("DisplayHint", displayHintType.of(args.DisplayHint ?? "DateTime"));
    call.write(addMember(new DateTime(date.ticks, date.kind, date.offset), hint));
  },
});

function amount(unit: string) {
  return { type: arg.int32, sets: ["Time"], default: 0, help: `The number of ${unit}.` };
}

export const newTimeSpan = defineCommand({
  name: "New-TimeSpan",
  summary: "Makes a length of time, from its parts or from two dates.",
  parameters: {
    Start: {
      type: dateTimeArg,
      sets: ["Date"],
      aliases: ["LastWriteTime"],
      position: 0,
      byValue: true,
      byName: true,
      help: "When it starts, if not now.",
    },
    End: { type: dateTimeArg, sets: ["Date"], position: 1, byName: true, help: "When it ends, if not now." },
    Days: amount("days"),
    Hours: amount("hours"),
    Minutes: amount("minutes"),
    Seconds: amount("seconds"),
    Milliseconds: amount("milliseconds"),
  },
  defaultSet: "Date",
  outputTypes: ["System.TimeSpan"],
  examples: [
    { about: "Count the days between two dates.", code: "(New-TimeSpan 2030-01-01 2030-03-01).Days", output: "59" },
    {
      about: "Give an hour and a half in minutes.",
      code: "(New-TimeSpan -Hours 1 -Minutes 30).TotalMinutes",
      output: "90",
    },
  ],
  process({ Start, End, Days, Hours, Minutes, Seconds, Milliseconds }, call) {
    if (call.parameterSet === "Time") return call.write(TimeSpan.of(Days, Hours, Minutes, Seconds, Milliseconds));
    const now = DateTime.now();
    call.write(new TimeSpan((End ?? now).ticks - (Start ?? now).ticks));
  },
});
