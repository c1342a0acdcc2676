// Dates in data. One that was read remembers its text, so that writing it back keeps its offset and its digits.
import type { Value } from "../../runtime/values/value.ts";
import { DateTimeOffset } from "../types/time/date-time-offset.ts";
import { DateTime } from "../types/time/date-time.ts";
import {
  dateTicks,
  digits,
  fractionTicks,
  isDate,
  isTime,
  ticksAtEpochMilliseconds,
  timeTicks,
} from "../types/time/ticks.ts";
import { minuteTicks, parseOffset } from "../types/time/zone.ts";

export const dateKinds = ["Default", "Local", "Utc", "Offset", "String"] as const;
export type DateKind = (typeof dateKinds)[number];

class SpeltDate extends DateTime {
  constructor(
    date: DateTime,
    readonly source: "json" | "csv",
    readonly spelling: string,
  ) {
    super(date.ticks, date.kind, date.kind === "Local" ? date.offset : undefined);
  }
}

/** A time as its clock showed it, with the zone's mark if there was one. */
interface Reading {
  readonly ticks: bigint;
  readonly zone: string | undefined;
}

const JSON_DATE = /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(?:\.(\d{1,7}))?(Z|[-+]\d\d(?::?\d\d)?)?$/;
const CSV_DATE =
  /^(\d{4})[-/](\d\d)[-/](\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,7}))?)? ?(Z|[-+]\d\d:?\d\d)?)?$/;
const NAMED_MONTH = /^(?:(\d\d?)[ -])?([a-z]{3,9})[ -](?:(\d\d?),? )?(\d{4})(.*)$/i;
const MONTHS = "january february march april may june july august september october november december";
const EPOCH_DATE = /^\/Date\((-?\d{1,13})([-+]\d{4})?\)\/$/;
const HYPHEN = 45;
const SLASH = 47;

function read(text: string, pattern: RegExp): Reading | undefined {
  const match = pattern.exec(text);
  if (!match) return undefined;
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = match
    .slice(1, 7)
    .map((part) => Number(part ?? 0));
  if (!isDate(year, month, day) || !isTime(hour, minute, second)) return undefined;
  const fraction = match[7] ? BigInt(fractionTicks(match[7])) : 0n;
  return { ticks: dateTicks(year, month, day) + timeTicks(hour, minute, second) + fraction, zone: match[8] };
}

function readEpochDate(text: string): Reading | undefined {
  const [, milliseconds, zone = "Z"] = EPOCH_DATE.exec(text) ?? [];
  if (milliseconds === undefined) return undefined;
  return { ticks: ticksAtEpochMilliseconds(Number(milliseconds)) + minuteTicks(parseOffset(zone)), zone };
}

function dateOf({ ticks, zone }: Reading, wanted?: "Local" | "Utc"): DateTime {
  if (zone === undefined) return new DateTime(ticks, wanted);
  if (zone === "Z" && wanted !== "Local") return new DateTime(ticks, "Utc");
  return DateTime.fromUtcTicks(new DateTime(ticks, "Local", parseOffset(zone)).utcTicks, wanted ?? "Local");
}

/** The date that a JSON string of more than four characters spells, if it spells one. */
export function jsonDate(text: string, kind: DateKind): Value {
  const mayBeIso = text.charCodeAt(4) === HYPHEN;
  if (kind === "String" || (!mayBeIso && text.charCodeAt(0) !== SLASH)) return undefined;
  const reading = mayBeIso ? read(text, JSON_DATE) : readEpochDate(text);
  if (!reading) return undefined;
  if (kind === "Default") return new SpeltDate(dateOf(reading), "json", text);
  if (kind !== "Offset") return dateOf(reading, kind);
  const { ticks, zone } = reading;
  return new DateTimeOffset(ticks, zone === undefined ? new DateTime(ticks).offset : parseOffset(zone));
}

/** Rewrites `1 Mar 2024` and `March 1, 2024` with the year first. */
function yearFirst(text: string): string {
  const match = NAMED_MONTH.exec(text);
  if (!match) return text;
  const [, dayBefore, name = "", dayAfter, year, time] = match;
  const month = MONTHS.split(" ").findIndex((full) => full.startsWith(name.toLowerCase())) + 1;
  return Boolean(dayBefore) === Boolean(dayAfter)
    ? text
    : `${year}-${digits(month, 2)}-${digits(Number(dayBefore ?? dayAfter), 2)}${time}`;
}

/** Only a date that starts with its year or names its month is beyond doubt. */
export function csvDate(text: string): Value {
  const reading = read(yearFirst(text), CSV_DATE);
  return reading && new SpeltDate(dateOf(reading), "csv", text);
}

export function isPlainDate(value: Value): boolean {
  return value instanceof DateTime;
}

/** A date as JSON and YAML hold it. */
export function isoText(value: Value): string | undefined {
  if (value instanceof SpeltDate && (value.source === "json" || JSON_DATE.test(value.spelling))) return value.spelling;
  if (!(value instanceof DateTime || value instanceof DateTimeOffset)) return undefined;
  return value.format("o").replace(/\.(\d*?)0*(?!\d)/, (_, decimals: string) => decimals && `.${decimals}`);
}

export function csvSpelling(value: Value): string | undefined {
  return value instanceof SpeltDate && value.source === "csv" ? value.spelling : undefined;
}
