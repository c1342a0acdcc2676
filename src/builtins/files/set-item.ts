import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import type { Place } from "../../runtime/drives/drive.ts";
import { type Change, nameTableOf } from "../../runtime/drives/name-tables.ts";
import { itemOptionsType } from "../../runtime/scopes/variable-object.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import type { Value } from "../../runtime/values/value.ts";
import { argumentError, notSupportedOn, succeeds } from "./failures.ts";
import { itemAt } from "./items.ts";
import { findPlaces, gather, pathParameters, placesOf, selectionParameters } from "./paths.ts";

export const optionsParameter = {
  type: arg.flags(itemOptionsType),
  help: "ReadOnly, Constant, Private or AllScope, for a function or an alias.",
} as const;

const forceParameter = { type: arg.switch, help: "Changes even a read-only item." } as const;

/** Sets an item on a drive of names, and says whether that worked. */
export function setName(call: Call, { drive, path }: Place, value: Value, change: Change): boolean {
  return succeeds(call, "SetItemError", () => {
    if (path === "") throw argumentError(`Give the name of an item on the drive ${drive.name}:.`);
    nameTableOf(drive, call.frame).set(path, value, change);
  });
}

export const setItem = defineCommand({
  name: "Set-Item",
  aliases: ["si"],
  summary: "Sets an environment variable, a variable, a function or an alias.",
  parameters: {
    ...pathParameters,
    Value: { type: arg.value, position: 1, byValue: true, help: "The new value." },
    Force: forceParameter,
    PassThru: { type: arg.switch, help: "Writes the item." },
    ...selectionParameters,
    Options: optionsParameter,
  },
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Set a variable whose name is worked out.",
      code: "$n = 'MODE'; Set-Item Env:$n on; $env:MODE",
      output: "on",
    },
  ],
  process(args, call) {
    for (const place of gather(call, args, (path) => placesOf(call, path, args))) {
      if (place.drive.holdsFiles) throw notSupportedOn(call, place);
      if (!call.shouldProcess(`Item: ${place.path} Value: ${toText(args.Value)}`, "Set Item")) continue;
      if (setName(call, place, args.Value, args) && args.PassThru) call.write(itemAt(call, place));
    }
  },
});

export const clearItem = defineCommand({
  name: "Clear-Item",
  aliases: ["cli"],
  summary: "Sets a variable to `$null`, or removes an environment variable, a function or an alias.",
  parameters: { ...pathParameters, Force: forceParameter, ...selectionParameters },
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [{ about: "Empty a variable.", code: "$x = 1; Clear-Item Variable:x; $null -eq $x", output: "True" }],
  process(args, call) {
    for (const place of findPlaces(call, args)) {
      if (place.drive.holdsFiles) throw notSupportedOn(call, place);
      if (call.shouldProcess(`Item: ${place.path}`, "Clear Item")) setName(call, place, null, args);
    }
  },
});
