import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { defineType, method, overload, property, type Overload } from "../../../runtime/values/define-type.ts";
import { dotNetError, psError } from "../../../runtime/values/error.ts";
import { tryInto } from "../../../runtime/values/reference.ts";
import { types } from "../../../runtime/values/types.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { offsetText } from "./date-format.ts";
import { DateTimeOffset, dateTimeOffsetArg } from "./date-time-offset.ts";
import { DateTime, dateTimeArg } from "./date-time.ts";
import { dateTicks } from "./ticks.ts";
import { TimeSpan, timeSpanArg } from "./time-span.ts";
import { findZone, localZone, minuteTicks, utcZone, Zone } from "./zone.ts";

export const timeZoneNotFoundType = defineType("System.TimeZoneNotFoundException", () => ({ base: types.exception }));

export class TimeZoneInfo extends PsObject {
  constructor(readonly zone: Zone) {
    super();
  }

  static find(id: string): TimeZoneInfo {
    const zone = id === "UTC" ? utcZone : findZone(id);
    if (zone) return new TimeZoneInfo(zone);
    throw psError(`The time zone ID '${id}' was not found on the local computer.`, { type: timeZoneNotFoundType });
  }

  /** From west to east. */
  static all(): TimeZoneInfo[] {
    const zones = [...Intl.supportedValuesOf("timeZone"), "UTC"].map((id) => TimeZoneInfo.find(id));
    const offsets = new Map(zones.map((info) => [info, info.zone.seasons().standard]));
    return zones.sort((a, b) => (offsets.get(a) ?? 0) - (offsets.get(b) ?? 0));
  }

  get type(): PsType {
    return timeZoneType;
  }

  nameIn(season: "standard" | "summer", style: "long" | "longGeneric" = "long"): string {
    const year = new Date().getFullYear();
    const january = dateTicks(year, 1, 15);
    const isInJanuary = this.zone.offsetAt(january) === this.zone.seasons()[season];
    return this.zone.nameAt(isInJanuary ? january : dateTicks(year, 7, 15), style);
  }

  /** A DateTime of no kind is taken to be in this zone. */
  offsetOf(date: DateTime | DateTimeOffset): number {
    const isShownHere = date instanceof DateTime && date.kind === "Unspecified";
    return isShownHere ? this.zone.offsetShowing(date.ticks) : this.zone.offsetAt(date.utcTicks);
  }

  override toString(): string {
    const id = this.zone.id();
    if (id === "UTC") return "(UTC) Coordinated Universal Time";
    const city = id.replace(/.*\//, "").replaceAll("_", " ");
    return `(UTC${offsetText(this.zone.seasons().standard)}) ${this.nameIn("standard", "longGeneric")} (${city})`;
  }

  override equals(other: Value): boolean {
    return other instanceof TimeZoneInfo && other.hashKey() === this.hashKey();
  }

  override hashKey(): string {
    return this.zone.id();
  }
}

function convertTime(date: DateTime, from: Zone | undefined, to: Zone): DateTime {
  if (from?.offsetsShowing(date.ticks).length === 0) {
    throw dotNetError("argument", "The supplied DateTime represents an invalid time: the clocks skip it.", "dateTime");
  }
  const utcTicks = from ? date.ticks - minuteTicks(from.offsetShowing(date.ticks)) : date.utcTicks;
  if (to === utcZone || to === localZone) return DateTime.fromUtcTicks(utcTicks, to === utcZone ? "Utc" : "Local");
  return new DateTime(utcTicks + minuteTicks(to.offsetAt(utcTicks)));
}

function conversions(zone: ArgType<Zone>): Overload[] {
  return [
    overload([dateTimeArg, zone], (date, to) => convertTime(date, undefined, to)),
    overload([dateTimeArg, zone, zone], convertTime),
    overload([dateTimeOffsetArg, zone], ({ utcTicks }, to) =>
      DateTimeOffset.fromUtcTicks(utcTicks, to.offsetAt(utcTicks)),
    ),
  ];
}

export const timeZoneType: PsType = defineType<TimeZoneInfo>("System.TimeZoneInfo", () => {
  const info = arg.instance(timeZoneType, TimeZoneInfo);
  const zone: ArgType<Zone> = { type: timeZoneType, convert: (value) => info.convert(value).zone };
  const zoneById: ArgType<Zone> = {
    type: types.string,
    convert: (id) => TimeZoneInfo.find(arg.string.convert(id)).zone,
  };
  const aboutDate = (ask: (self: TimeZoneInfo, date: DateTime | DateTimeOffset) => Value): Overload<TimeZoneInfo>[] => [
    method([dateTimeArg], ask),
    method([dateTimeOffsetArg], ask),
  ];
  return {
    properties: {
      Id: property(arg.string, (self) => self.zone.id()),
      HasIanaId: property(arg.boolean, () => true),
      DisplayName: property(arg.string, (self) => self.toString()),
      StandardName: property(arg.string, (self) => self.nameIn("standard")),
      DaylightName: property(arg.string, (self) => self.nameIn("summer")),
      BaseUtcOffset: property(timeSpanArg, (self) => new TimeSpan(minuteTicks(self.zone.seasons().standard))),
      SupportsDaylightSavingTime: property(
        arg.boolean,
        ({ zone }) => zone.seasons().standard !== zone.seasons().summer,
      ),
    },
    methods: {
      GetUtcOffset: aboutDate((self, date) => new TimeSpan(minuteTicks(self.offsetOf(date)))),
      IsDaylightSavingTime: aboutDate(
        (self, date) => self.offsetOf(date) > self.zone.seasons(date.fields.year).standard,
      ),
      IsAmbiguousTime: aboutDate((self, date) => self.zone.offsetsShowing(date.ticks).length === 2),
      IsInvalidTime: aboutDate((self, date) => self.zone.offsetsShowing(date.ticks).length === 0),
    },
    staticProperties: {
      Local: property(info, () => new TimeZoneInfo(localZone)),
      Utc: property(info, () => new TimeZoneInfo(utcZone)),
    },
    staticMethods: {
      FindSystemTimeZoneById: overload([arg.string], (id) => TimeZoneInfo.find(id)),
      TryFindSystemTimeZoneById: overload([arg.string, arg.reference], (id, result) =>
        tryInto(result, null, () => TimeZoneInfo.find(id)),
      ),
      GetSystemTimeZones: overload([], () => TimeZoneInfo.all()),
      ConvertTime: conversions(zone),
      ConvertTimeBySystemTimeZoneId: conversions(zoneById),
      ConvertTimeFromUtc: overload([dateTimeArg, zone], (date, to) => convertTime(date, utcZone, to)),
      ConvertTimeToUtc: overload([dateTimeArg, arg.optional(zone)], (date, from) => convertTime(date, from, utcZone)),
    },
  };
});

/** The older class, which scripts still use to reach the local zone. */
export const legacyTimeZoneType = defineType("System.TimeZone", () => ({
  staticProperties: { CurrentTimeZone: property(arg.of(timeZoneType), () => new TimeZoneInfo(localZone)) },
}));
