import type { DateTime } from "../types/time/date-time.ts";
import { dayOfYear, digits, isoWeek } from "../types/time/ticks.ts";

/** The letters of -UFormat that a .NET format can say. */
// prettier-ignore
const formats: Partial<Record<string, string>> = {
  A: "dddd", a: "ddd", B: "MMMM", b: "MMM", h: "MMM", d: "dd", m: "MM", Y: "yyyy", y: "yy",
  H: "HH", I: "hh", M: "mm", S: "ss", p: "tt", Z: "zz",
  D: "MM/dd/yy", x: "MM/dd/yy", F: "yyyy-MM-dd", c: "ddd dd MMM yyyy HH:mm:ss",
  R: "HH:mm", r: "hh:mm:ss tt", T: "HH:mm:ss", X: "HH:mm:ss",
};

const spaced = (value: number): string => String(value).padStart(2);
const wholeWeeks = ({ fields }: DateTime): number => Math.floor(dayOfYear(fields) / 7);

const calculations: Partial<Record<string, (date: DateTime) => string | number>> = {
  C: ({ fields }) => Math.floor(fields.year / 100),
  e: ({ fields }) => spaced(fields.day),
  G: ({ ticks }) => digits(isoWeek(ticks).year, 4),
  g: ({ ticks }) => digits(isoWeek(ticks).year % 100, 2),
  j: ({ fields }) => digits(dayOfYear(fields), 3),
  k: ({ fields }) => spaced(fields.hour),
  l: ({ fields }) => spaced(fields.hour % 12 || 12),
  n: () => "\n",
  s: (date) => Math.round(date.epochMilliseconds / 1000),
  t: () => "\t",
  U: wholeWeeks,
  u: ({ fields }) => fields.weekday || 7,
  V: ({ ticks }) => digits(isoWeek(ticks).week, 2),
  W: wholeWeeks,
  w: ({ fields }) => fields.weekday,
};

/** Writes a date as `date +FORMAT` would, with PowerShell's meaning for each letter. */
export function unixFormat(date: DateTime, format: string): string {
  return format.replace(/^\+/, "").replace(/%(.)/gs, (_, letter: string) => {
    const custom = formats[letter];
    return custom === undefined ? String(calculations[letter]?.(date) ?? letter) : date.format(custom);
  });
}
