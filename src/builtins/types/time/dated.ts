import { arg } from "../../../runtime/values/arg.ts";
import {
  defineEnum,
  method,
  property,
  tabulate,
  type Overload,
  type PropertyDeclaration,
} from "../../../runtime/values/define-type.ts";
import { outOfRange } from "../text/bounds.ts";
import { Ticked } from "./ticked.ts";
import {
  dateTicks,
  dayOfYear,
  daysInMonth,
  fieldsOf,
  isDate,
  isTime,
  LAST_DATE_TICKS,
  ticksIn,
  ticksPer,
  timeTicks,
  type Fields,
} from "./ticks.ts";

// What DateTime, DateTimeOffset, DateOnly and TimeOnly have in common.

export const dayOfWeekType = defineEnum("System.DayOfWeek", [
  "Sunday",
  "Monday",
  "Tuesday",
  "Wednesday",
  "Thursday",
  "Friday",
  "Saturday",
]);

function unrepresentable(): Error {
  return outOfRange("The added or subtracted value results in an un-representable DateTime.", "value");
}

export abstract class Dated extends Ticked {
  private knownFields: Fields | undefined = undefined;

  constructor(ticks: bigint) {
    if (ticks < 0n || ticks > LAST_DATE_TICKS) throw unrepresentable();
    super(ticks);
  }

  get fields(): Fields {
    return (this.knownFields ??= fieldsOf(this.ticks));
  }

  /** The ticks since midnight. */
  get timeOfDay(): bigint {
    return this.ticks % ticksPer.day;
  }

  /** A value of the same type, and in the same zone. */
  abstract at(ticks: bigint): Dated;
}

export function checkedDate(year: number, month: number, day: number): bigint {
  if (isDate(year, month, day)) return dateTicks(year, month, day);
  throw outOfRange("Year, Month, and Day parameters describe an un-representable DateTime.");
}

export function checkedTime(hour: number, minute: number, second = 0, millisecond = 0, microsecond = 0): bigint {
  if (!isTime(hour, minute, second)) {
    throw outOfRange("Hour, Minute, and Second parameters describe an un-representable DateTime.");
  }
  for (const [name, value] of Object.entries({ millisecond, microsecond })) {
    if (value < 0 || value > 999) throw outOfRange("Valid values are between 0 and 999, inclusive.", name);
  }
  return timeTicks(hour, minute, second) + BigInt(millisecond * 1000 + microsecond) * ticksPer.microsecond;
}

/** Each list that a constructor takes, from the year down to the microsecond. */
export function checkedDateAndTime([
  year = 0,
  month = 0,
  day = 0,
  hour = 0,
  minute = 0,
  ...rest
]: readonly number[]): bigint {
  return checkedDate(year, month, day) + checkedTime(hour, minute, ...rest);
}

const numberFields = {
  Year: (fields) => fields.year,
  Month: (fields) => fields.month,
  Day: (fields) => fields.day,
  DayOfYear: dayOfYear,
  Hour: (fields) => fields.hour,
  Minute: (fields) => fields.minute,
  Second: (fields) => fields.second,
  Millisecond: (fields) => Math.floor(fields.fraction / 10_000),
  Microsecond: (fields) => Math.floor(fields.fraction / 10) % 1000,
  Nanosecond: (fields) => (fields.fraction % 10) * 100,
} satisfies Record<string, (fields: Fields) => number>;

/** The named properties, in that order. */
export function fieldProperties(
  ...names: (keyof typeof numberFields | "DayOfWeek")[]
): Record<string, PropertyDeclaration<Dated>> {
  const declare = (name: (typeof names)[number]): PropertyDeclaration<Dated> =>
    name === "DayOfWeek"
      ? property(arg.of(dayOfWeekType), (self) => dayOfWeekType.fromNumber(self.fields.weekday))
      : property(arg.int32, (self) => numberFields[name](self.fields));
  return Object.fromEntries(names.map((name) => [name, declare(name)]));
}

/** A day that the new month lacks becomes its last. */
export function addMonths(self: Dated, months: number): Dated {
  const { fields } = self;
  const count = fields.year * 12 + fields.month - 1 + months;
  const year = Math.floor(count / 12);
  const month = (count % 12) + 1;
  if (year < 1 || year > 9999) throw unrepresentable();
  return self.at(dateTicks(year, month, Math.min(fields.day, daysInMonth(year, month))) + self.timeOfDay);
}

function adder(unit: bigint): Overload<Dated> {
  return method(
    [arg.double],
    (self, amount) => {
      if (Math.abs(amount) * Number(unit) <= LAST_DATE_TICKS) return self.at(self.ticks + ticksIn(amount, unit));
      throw outOfRange("Value to add was out of range.", "value");
    },
    { names: ["value"] },
  );
}

export function calendarAdders(): Record<string, Overload<Dated>> {
  return {
    AddYears: method([arg.int32], (self, years) => addMonths(self, years * 12), { names: ["value"] }),
    AddMonths: method([arg.int32], addMonths, { names: ["months"] }),
    AddDays: adder(ticksPer.day),
  };
}

export function clockAdders(): Record<string, Overload<Dated>> {
  const { hour, minute, second, millisecond, microsecond } = ticksPer;
  return tabulate(
    {
      AddHours: hour,
      AddMinutes: minute,
      AddSeconds: second,
      AddMilliseconds: millisecond,
      AddMicroseconds: microsecond,
    },
    adder,
  );
}

/** Methods such as `ToShortDateString()`, each with its format. */
export function textMethods(formats: Readonly<Record<string, string>>): Record<string, Overload<Dated>> {
  return tabulate(formats, (format) => method([], (self: Dated) => self.format(format)));
}
