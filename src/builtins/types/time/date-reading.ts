import { dotNetError, type PsError } from "../../../runtime/values/error.ts";
import { dateTicks, fieldsOf, isDate, isTime, timeTicks } from "./ticks.ts";

/** What a text says about a date. Anything may be missing. */
export interface DateParts {
  year?: number;
  month?: number;
  day?: number;
  weekday?: number;
  hour?: number;
  minute?: number;
  second?: number;
  fraction?: number;
  isAfternoon?: boolean;
  /** In minutes east of UTC. */
  offset?: number;
  /** The zone is given as `Z` or `GMT`. */
  isUtc?: boolean;
}

export interface DateReading extends Pick<DateParts, "offset" | "isUtc"> {
  readonly ticks: bigint;
  readonly hasDate: boolean;
  readonly hasTime: boolean;
  /** The format is `r` or `u`, which a DateTimeOffset reads as UTC, though a DateTime does not. */
  readonly impliesUtc?: boolean;
}

export function notADate(text: string, reason = ""): PsError {
  return dotNetError("format", `String '${text}' was not recognized as a valid DateTime${reason}.`);
}

export function notInCalendar(text: string): PsError {
  return dotNetError(
    "format",
    `The DateTime represented by the string '${text}' is not supported in calendar 'System.Globalization.GregorianCalendar'.`,
  );
}

export function fullYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 50 ? 2000 : 1900);
}

function dateOf({ year, month, day }: DateParts): [year: number, month: number, day: number] {
  if (year !== undefined) return [year, month ?? 1, day ?? 1];
  const now = new Date();
  if (month === undefined && day === undefined) return [now.getFullYear(), now.getMonth() + 1, now.getDate()];
  return [now.getFullYear(), month ?? 1, day ?? 1];
}

function hourOf({ hour = 0, isAfternoon }: DateParts): number {
  if (isAfternoon === undefined) return hour;
  if (hour > 12) return isAfternoon ? hour : NaN;
  return (hour % 12) + (isAfternoon ? 12 : 0);
}

/** Fills in what is missing from today's date, and checks that the whole exists. */
export function completeDate(text: string, parts: DateParts, impossible: (text: string) => PsError): DateReading {
  const { minute = 0, second = 0, fraction = 0, offset, isUtc } = parts;
  const date = dateOf(parts);
  const hour = hourOf(parts);
  if (!isDate(...date)) throw impossible(text);
  if (!isTime(hour, minute, second)) throw Number.isNaN(hour) ? notADate(text) : notInCalendar(text);
  if (Math.abs(offset ?? 0) > 14 * 60) {
    throw dotNetError("format", `The time zone offset of string '${text}' must be within plus or minus 14 hours.`);
  }
  const ticks = dateTicks(...date) + timeTicks(hour, minute, second) + BigInt(fraction);
  if (parts.weekday !== undefined && parts.weekday !== fieldsOf(ticks).weekday) {
    throw notADate(text, " because the day of week was incorrect");
  }
  return { ticks, offset, isUtc, hasDate: parts.month !== undefined, hasTime: parts.hour !== undefined };
}
