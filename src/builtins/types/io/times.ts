// A file's times. Node sets them to the microsecond, so they are read to the microsecond too: a copy's time then equals its source's.
import { type Stats, statSync, utimesSync } from "node:fs";
import type { ArgType } from "../../../runtime/values/arg.ts";
import { DateTime, dateTimeArg } from "../time/date-time.ts";
import { UNIX_EPOCH_TICKS } from "../time/ticks.ts";

type TimeName = "CreationTime" | "LastAccessTime" | "LastWriteTime";
export const timeNames: readonly TimeName[] = ["CreationTime", "LastAccessTime", "LastWriteTime"];

/** The start of 1601, which .NET gives for a file that does not exist. */
const NEVER = -11_644_473_600_000;

/** A time as milliseconds since 1970. */
export const timeArg: ArgType<number> = {
  get type() {
    return dateTimeArg.type;
  },
  convert: (value) => millisecondsOf(dateTimeArg.convert(value), "Local"),
};

export function millisecondsOf(time: DateTime, kindIfNone: "Local" | "Utc"): number {
  const ticks = time.kind === "Unspecified" && kindIfNone === "Utc" ? time.ticks : time.utcTicks;
  return Number((ticks - UNIX_EPOCH_TICKS) / 10n) / 1000;
}

export function dateAt(milliseconds: number, kind: "Local" | "Utc" = "Local"): DateTime {
  return DateTime.fromUtcTicks(UNIX_EPOCH_TICKS + BigInt(Math.round(milliseconds * 1000)) * 10n, kind);
}

export function timeOf(stats: Stats | undefined, name: TimeName, kind: "Local" | "Utc"): DateTime {
  if (stats === undefined) return dateAt(NEVER, kind);
  const { atimeMs, mtimeMs, ctimeMs } = stats;
  // Like .NET on Linux, this takes the older of the last write and the last change of status.
  const created = process.platform === "linux" ? Math.min(mtimeMs, ctimeMs) : stats.birthtimeMs;
  return dateAt(name === "CreationTime" ? created : name === "LastAccessTime" ? atimeMs : mtimeMs, kind);
}

export function setTimes(path: string, accessed: number, written: number): void {
  // The quarter keeps the value in its microsecond, cut or rounded. As text, a time before 1970 is not taken for "now".
  const seconds = (milliseconds: number): string => String((Math.round(milliseconds * 1000) + 0.25) / 1e6);
  utimesSync(path, seconds(accessed), seconds(written));
}

/** Unix cannot set when a file was made, so .NET sets when it was written. */
export function setTime(path: string, name: TimeName, milliseconds: number): void {
  const { atimeMs, mtimeMs } = statSync(path);
  if (name === "LastAccessTime") setTimes(path, milliseconds, mtimeMs);
  else setTimes(path, atimeMs, milliseconds);
}
