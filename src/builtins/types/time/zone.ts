import { lazy } from "../../../runtime/lazy.ts";
import { dateTicks, epochMillisecondsOf, MILLISECONDS_PER_DAY, ticksAtEpochMilliseconds, ticksPer } from "./ticks.ts";

export function minuteTicks(minutes: number): bigint {
  return BigInt(minutes) * ticksPer.minute;
}

/** The rules of a time zone. Offsets are whole minutes east of UTC. */
export class Zone {
  constructor(
    /** Its IANA name. Finding the local one starts ICU, which is slow, so that waits until it is needed. */
    readonly id: () => string,
    private readonly offsetAtEpoch: (milliseconds: number) => number,
  ) {}

  offsetAt(utcTicks: bigint): number {
    return this.offsetAtEpoch(epochMillisecondsOf(utcTicks));
  }

  /** The offsets at which the zone's clocks show this time: none if they skip it, and two if they repeat it. */
  offsetsShowing(ticks: bigint): number[] {
    const shown = epochMillisecondsOf(ticks);
    const before = this.offsetAtEpoch(shown - MILLISECONDS_PER_DAY);
    const after = this.offsetAtEpoch(shown + MILLISECONDS_PER_DAY);
    if (before === after) return [before];
    return [before, after].filter((offset) => this.offsetAtEpoch(shown - offset * 60_000) === offset);
  }

  /** A time that is skipped or repeated counts as standard time, as in .NET. */
  offsetShowing(ticks: bigint): number {
    const offsets = this.offsetsShowing(ticks);
    return offsets.length > 0 ? Math.min(...offsets) : this.offsetAt(ticks - ticksPer.day);
  }

  seasons(year = new Date().getFullYear()): { standard: number; summer: number } {
    const offsets = [1, 7].map((month) => this.offsetAt(dateTicks(year, month, 15)));
    return { standard: Math.min(...offsets), summer: Math.max(...offsets) };
  }

  /** As in "Central European Summer Time". */
  nameAt(utcTicks: bigint, style: "long" | "longGeneric"): string {
    return zoneName(
      new Intl.DateTimeFormat("en-US", { timeZone: this.id(), timeZoneName: style }),
      epochMillisecondsOf(utcTicks),
    );
  }
}

function zoneName(format: Intl.DateTimeFormat, milliseconds: number): string {
  return format.formatToParts(milliseconds).find((part) => part.type === "timeZoneName")?.value ?? "";
}

export const utcZone = new Zone(
  () => "UTC",
  () => 0,
);

export const localZone = new Zone(
  () => new Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC",
  (milliseconds) => 0 - Math.round(new Date(milliseconds).getTimezoneOffset()),
);

export function utcNowTicks(): bigint {
  // The wall clock gives only milliseconds. The finer one is trusted for as long as the two agree.
  const coarse = Date.now();
  const fine = performance.timeOrigin + performance.now();
  return ticksAtEpochMilliseconds(Math.abs(fine - coarse) < 50 ? fine : coarse);
}

/** Reads `+01:30`, `-0800` or `+2`. */
export function parseOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d?(?=(?::?\d\d)*$))(?::?(\d\d))?/.exec(text) ?? [];
  const size = Number(hours) * 60 + Number(minutes);
  return sign === "-" ? 0 - size : size;
}

/** Scripts written on Windows name zones like this. */
const windowsNames = lazy(() => {
  // prettier-ignore
  const zones = {
    Hawaiian: "Pacific/Honolulu", Alaskan: "America/Anchorage", Pacific: "America/Los_Angeles",
    Mountain: "America/Denver", "US Mountain": "America/Phoenix", Central: "America/Chicago",
    Eastern: "America/New_York", Atlantic: "America/Halifax", "E. South America": "America/Sao_Paulo",
    GMT: "Europe/London", Greenwich: "Atlantic/Reykjavik", "W. Europe": "Europe/Berlin", Romance: "Europe/Paris",
    "Central Europe": "Europe/Budapest", "Central European": "Europe/Warsaw", "E. Europe": "Europe/Chisinau",
    FLE: "Europe/Kiev", GTB: "Europe/Bucharest", Russian: "Europe/Moscow", Turkey: "Europe/Istanbul",
    "South Africa": "Africa/Johannesburg", Israel: "Asia/Jerusalem", Arabian: "Asia/Dubai", India: "Asia/Kolkata",
    "SE Asia": "Asia/Bangkok", China: "Asia/Shanghai", Singapore: "Asia/Singapore", Tokyo: "Asia/Tokyo",
    Korea: "Asia/Seoul", "W. Australia": "Australia/Perth", "E. Australia": "Australia/Brisbane",
    "AUS Eastern": "Australia/Sydney", "New Zealand": "Pacific/Auckland",
  };
  return new Map(Object.entries(zones).map(([name, id]) => [`${name} Standard Time`.toLowerCase(), id]));
});

export function findZone(name: string): Zone | undefined {
  const id = windowsNames().get(name.toLowerCase()) ?? name;
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone: id, timeZoneName: "longOffset" });
    return new Zone(
      () => id,
      (milliseconds) => parseOffset(zoneName(format, milliseconds)),
    );
  } catch {
    return undefined;
  }
}
