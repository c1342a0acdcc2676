import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import { customObject } from "../../runtime/values/custom-object.ts";
import {
  findMember,
  getMember,
  isProperty,
  type Property,
  propertiesOf,
  setMember,
} from "../../runtime/values/members.ts";
import type { Value } from "../../runtime/values/value.ts";
import type { FileItem } from "../types/io/file-item.ts";
import { argumentError, ioError, notSupportedOn, succeeds, trying } from "./failures.ts";
import { fileItemAt } from "./items.ts";
import { findPlaces, type PathArguments, pipedPathParameters, selectionParameters } from "./paths.ts";

const nameParameter = { type: arg.strings, position: 1, aliases: ["PSProperty"], help: "The properties." } as const;
const passThruParameter = { type: arg.switch, help: "Writes the properties as they are afterwards." } as const;
const forceParameter = { type: arg.switch, help: "Lets wildcards match hidden items." } as const;

/** Only files and folders have properties. */
function filesIn(call: Call, args: PathArguments): FileItem[] {
  return findPlaces(call, args).map((place) => {
    if (!place.drive.holdsFiles) throw notSupportedOn(call, place);
    return fileItemAt(place);
  });
}

function propertyOf(item: FileItem, name: string, id: string): Property {
  const member = findMember(item, name);
  if (member !== undefined && isProperty(member)) return member;
  throw ioError(id, "ReadError", name, `The property ${name} does not exist or was not found.`);
}

/** Some of an item's properties, with those that say where it is. */
function excerpt(call: Call, item: FileItem, names: readonly string[]): Value {
  const found = names.flatMap((name) => trying(call, "", () => propertyOf(item, name, "GetValueError").name) ?? []);
  if (found.length === 0) return undefined;
  const shown = [...found, "PSPath", "PSParentPath", "PSChildName", "PSDrive", "PSProvider"];
  return customObject(Object.fromEntries(shown.map((name) => [name, getMember(item, name)])));
}

function change(call: Call, item: FileItem, name: string, value: Value, passThru: boolean): void {
  const action = `Set Property ${item.isFolder ? "Directory" : "File"}`;
  if (!call.shouldProcess(`Item: ${item.path} Property: ${name} Value: ${toText(value)}`, action)) return;
  const isSet = succeeds(call, "SetPropertyError", () => {
    setMember(item, propertyOf(item, name, "SetPropertyError").name, value);
  });
  if (isSet && passThru) call.write(excerpt(call, item, [name]));
}

export const getItemProperty = defineCommand({
  name: "Get-ItemProperty",
  aliases: ["gp"],
  summary: "Gives a file or folder, or some of its properties.",
  parameters: { ...pipedPathParameters, Name: nameParameter, ...selectionParameters },
  defaultSet: "Path",
  examples: [
    { about: "Read one property.", code: "Set-Content a.txt hi; (Get-ItemProperty a.txt Length).Length", output: "3" },
  ],
  process(args, call) {
    const { Name = [] } = args;
    for (const item of filesIn(call, args)) call.write(Name.length > 0 ? excerpt(call, item, Name) : item);
  },
});

export const getItemPropertyValue = defineCommand({
  name: "Get-ItemPropertyValue",
  aliases: ["gpv"],
  summary: "Gives the values of some properties of a file or folder.",
  parameters: {
    ...pipedPathParameters,
    Path: { ...pipedPathParameters.Path, mandatory: false, default: ["."] },
    Name: { ...nameParameter, mandatory: true },
    ...selectionParameters,
  },
  defaultSet: "Path",
  examples: [
    { about: "Read a file's size.", code: "Set-Content a.txt hi; Get-ItemPropertyValue a.txt Length", output: "3" },
  ],
  process(args, call) {
    for (const item of filesIn(call, args)) {
      for (const name of args.Name) call.write(propertyOf(item, name, "System.IO.IOException").get(item));
    }
  },
});

export const setItemProperty = defineCommand({
  name: "Set-ItemProperty",
  aliases: ["sp"],
  summary: "Changes a property of a file or folder, such as IsReadOnly or LastWriteTime.",
  parameters: {
    Path: { ...pipedPathParameters.Path, byValue: false },
    LiteralPath: pipedPathParameters.LiteralPath,
    Name: { ...nameParameter, type: arg.string, byName: true, help: "The property." },
    Value: { type: arg.value, position: 2, byName: true, help: "Its new value." },
    InputObject: { type: arg.value, help: "An object whose properties are all to be set, instead of -Name." },
    PassThru: passThruParameter,
    Force: forceParameter,
    ...selectionParameters,
  },
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Make a file read-only.",
      code: "Set-Content a.txt hi; (Set-ItemProperty a.txt IsReadOnly $true -PassThru).IsReadOnly",
      output: "True",
    },
  ],
  process(args, call) {
    const { Name, InputObject } = args;
    if (!Name && InputObject == null) throw argumentError("Give -Name and -Value, or -InputObject.");
    for (const item of filesIn(call, args)) {
      if (Name) change(call, item, Name, args.Value, args.PassThru);
      else {
        for (const each of propertiesOf(InputObject)) {
          change(call, item, each.name, each.get(InputObject), args.PassThru);
        }
      }
    }
  },
});

export const clearItemProperty = defineCommand({
  name: "Clear-ItemProperty",
  aliases: ["clp"],
  summary: "Clears the Attributes of a file or folder, which makes it writable.",
  parameters: {
    ...pipedPathParameters,
    Name: { type: arg.string, position: 1, mandatory: true, choices: ["Attributes"], help: "The property." },
    PassThru: passThruParameter,
    Force: forceParameter,
    ...selectionParameters,
  },
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [
    { about: "Make a file writable.", code: "Set-Content a.txt hi; Clear-ItemProperty a.txt Attributes", output: "" },
  ],
  process(args, call) {
    for (const item of filesIn(call, args)) change(call, item, args.Name, "Normal", args.PassThru);
  },
});
