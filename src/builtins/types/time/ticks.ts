// Time is counted in ticks of 100 ns. A date's ticks count from the start of year 1.

export const ticksPer = {
  microsecond: 10n,
  millisecond: 10_000n,
  second: 10_000_000n,
  minute: 600_000_000n,
  hour: 36_000_000_000n,
  day: 864_000_000_000n,
};

export const UNIX_EPOCH_TICKS = 621_355_968_000_000_000n;
export const LAST_DATE_TICKS = 3_155_378_975_999_999_999n;
const UNIX_EPOCH_MILLISECONDS = 62_135_596_800_000;
export const MILLISECONDS_PER_DAY = 86_400_000;

/** A finite number of some unit, without the part of a tick that may be left over. */
export function ticksIn(amount: number, unit: bigint): bigint {
  const whole = Math.trunc(amount);
  return BigInt(whole) * unit + BigInt(Math.trunc((amount - whole) * Number(unit)));
}

export function epochMillisecondsOf(ticks: bigint): number {
  return Number(ticks / ticksPer.millisecond) - UNIX_EPOCH_MILLISECONDS;
}

export function ticksAtEpochMilliseconds(milliseconds: number): bigint {
  return UNIX_EPOCH_TICKS + ticksIn(milliseconds, ticksPer.millisecond);
}

export function compareTicks(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** A reading of the calendar and the clock. */
export interface Fields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** 0 for Sunday. */
  readonly weekday: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** The ticks since the second began. */
  readonly fraction: number;
}

export function fieldsOf(ticks: bigint): Fields {
  const date = new Date(epochMillisecondsOf(ticks));
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    weekday: date.getUTCDay(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    fraction: Number(ticks % ticksPer.second),
  };
}

/** The days since the start of year 1. */
export function dayNumber(year: number, month: number, day: number): number {
  // Date.UTC reads a year below 100 as 19xx, and the calendar repeats every 400 years.
  const daysIn400Years = 146_097;
  return (Date.UTC(year + 400, month - 1, day) + UNIX_EPOCH_MILLISECONDS) / MILLISECONDS_PER_DAY - daysIn400Years;
}

export function daysInMonth(year: number, month: number): number {
  return dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);
}

export function dayOfYear({ year, month, day }: Fields): number {
  return dayNumber(year, month, day) - dayNumber(year, 1, 0);
}

/** The year and week of ISO 8601, which are those of the week's Thursday. */
export function isoWeek(ticks: bigint): { year: number; week: number } {
  const sinceMonday = (fieldsOf(ticks).weekday + 6) % 7;
  const thursday = fieldsOf(ticks + BigInt(3 - sinceMonday) * ticksPer.day);
  return { year: thursday.year, week: Math.ceil(dayOfYear(thursday) / 7) };
}

export function isDate(year: number, month: number, day: number): boolean {
  return year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

export function isTime(hour: number, minute: number, second: number): boolean {
  return hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second < 60;
}

export function dateTicks(year: number, month: number, day: number): bigint {
  return BigInt(dayNumber(year, month, day)) * ticksPer.day;
}

export function timeTicks(hour: number, minute: number, second: number): bigint {
  return BigInt((hour * 60 + minute) * 60 + second) * ticksPer.second;
}

export function digits(value: number | bigint, count: number): string {
  return String(value).padStart(count, "0");
}

/** Reads the digits after a second's decimal point. */
export function fractionTicks(decimals: string): number {
  return Math.round(Number(`0.${decimals}`) * 1e7);
}
