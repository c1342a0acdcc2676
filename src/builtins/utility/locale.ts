import { defineCommand } from "../../runtime/commands/define-command.ts";
import { wildcardMatcher } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { psError } from "../../runtime/values/error.ts";
import { cultureNamed, currentCulture, currentUiCulture, knownCultures } from "../types/text/culture.ts";
import { TimeZoneInfo, timeZoneNotFoundType } from "../types/time/time-zone.ts";
import { localZone } from "../types/time/zone.ts";

export const getCulture = defineCommand({
  name: "Get-Culture",
  summary: "Gives the culture that numbers and dates are written in, or another one.",
  description:
    "A session starts in `en-US` on every machine. Assign to `[cultureinfo]::CurrentCulture` to change that.",
  parameters: {
    Name: {
      type: arg.strings,
      sets: ["Name"],
      position: 0,
      byValue: true,
      byName: true,
      help: "Names such as `de-DE`.",
    },
    NoUserOverrides: {
      type: arg.switch,
      sets: ["CurrentCulture", "Name"],
      help: "Leaves out the user's own settings, as psl always does.",
    },
    ListAvailable: { type: arg.switch, sets: ["ListAvailable"], help: "Lists the common cultures." },
  },
  defaultSet: "CurrentCulture",
  outputTypes: ["System.Globalization.CultureInfo"],
  examples: [
    {
      about: "Give each word a capital.",
      code: "(Get-Culture).TextInfo.ToTitleCase('war and peace')",
      output: "War And Peace",
    },
  ],
  process({ Name, ListAvailable }, call) {
    if (Name === undefined) return call.writeEach(ListAvailable ? knownCultures() : currentCulture());
    for (const name of Name) call.attempt(() => call.write(cultureNamed(name)));
  },
});

export const getUiCulture = defineCommand({
  name: "Get-UICulture",
  summary: "Gives the culture that scripts should choose their messages for.",
  parameters: {},
  outputTypes: ["System.Globalization.CultureInfo"],
  examples: [{ about: "Show its name.", code: "(Get-UICulture).Name", output: "en-US" }],
  process: (_, call) => call.write(currentUiCulture()),
});

function zonesNamed(name: string): TimeZoneInfo[] {
  const matches = wildcardMatcher(name, false);
  const zones = TimeZoneInfo.all().filter((zone) => matches(zone.nameIn("standard")) || matches(zone.nameIn("summer")));
  if (zones.length > 0) return zones;
  const message = `The time zone name '${name}' was not found on the local computer.`;
  throw psError(message, {
    id: "TimeZoneNotFound",
    type: timeZoneNotFoundType,
    category: "InvalidArgument",
    target: name,
  });
}

export const getTimeZone = defineCommand({
  name: "Get-TimeZone",
  summary: "Gives the local time zone, or others.",
  parameters: {
    Name: {
      type: arg.strings,
      sets: ["Name"],
      position: 0,
      byValue: true,
      help: "Names such as `Pacific Standard Time`, which may have wildcards.",
    },
    Id: { type: arg.strings, sets: ["Id"], mandatory: true, byName: true, help: "Identifiers such as `Europe/Paris`." },
    ListAvailable: { type: arg.switch, sets: ["ListAvailable"], mandatory: true, help: "Lists every zone." },
  },
  defaultSet: "Name",
  outputTypes: ["System.TimeZoneInfo"],
  examples: [
    {
      about: "See how far Tokyo is ahead of UTC.",
      code: "(Get-TimeZone -Id Asia/Tokyo).BaseUtcOffset.Hours",
      output: "9",
    },
  ],
  process({ Name, Id, ListAvailable }, call) {
    if (!Name && !Id) return call.writeEach(ListAvailable ? TimeZoneInfo.all() : new TimeZoneInfo(localZone));
    for (const id of Id ?? []) call.attempt(() => call.write(TimeZoneInfo.find(id)));
    for (const name of Name ?? []) call.attempt(() => call.writeEach(zonesNamed(name)));
  },
});
