import type { PsType } from "../../../runtime/values/type.ts";
import { calendarType, dateFormatInfoType, isoWeekType, weekRuleType } from "./calendar.ts";
import { dateOnlyType, timeOnlyType } from "./date-only.ts";
import { dateTimeOffsetType } from "./date-time-offset.ts";
import { dateTimeKindType, dateTimeType, displayHintType } from "./date-time.ts";
import { dayOfWeekType } from "./dated.ts";
import { dateTimeStylesType } from "./parsers.ts";
import { stopwatchType } from "./stopwatch.ts";
import { threadType } from "./thread.ts";
import { timeSpanType } from "./time-span.ts";
import { legacyTimeZoneType, timeZoneNotFoundType, timeZoneType } from "./time-zone.ts";

export const timeTypes: readonly PsType[] = [
  dateTimeType,
  dateTimeKindType,
  dateTimeStylesType,
  dayOfWeekType,
  dateTimeOffsetType,
  dateOnlyType,
  timeOnlyType,
  timeSpanType,
  timeZoneType,
  timeZoneNotFoundType,
  calendarType,
  dateFormatInfoType,
  isoWeekType,
  weekRuleType,
  stopwatchType,
  displayHintType,
  threadType,
  legacyTimeZoneType,
];
