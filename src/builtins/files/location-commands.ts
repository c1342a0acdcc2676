import { accessSync, constants } from "node:fs";
import type { Call } from "../../runtime/commands/call.ts";
import { type BuiltinCommand, defineCommand } from "../../runtime/commands/define-command.ts";
import { Place } from "../../runtime/drives/drive.ts";
import { drivesOf } from "../../runtime/drives/drives.ts";
import { locate } from "../../runtime/drives/locate.ts";
import { pathNotFound } from "../../runtime/drives/path-errors.ts";
import { arg } from "../../runtime/values/arg.ts";
import { PathInfo, pathStack } from "../types/io/drives.ts";
import { argumentError, trying } from "./failures.ts";
import { isContainer } from "./items.ts";
import { locationIn, locationsOf } from "./locations.ts";
import { pipedPathParameters, placesOf } from "./paths.ts";

const passThruParameter = { type: arg.switch, help: "Writes the new location." } as const;
const stackNameParameter = { type: arg.string, byName: true, help: "Which stack of locations to use." } as const;
const outputTypes = ["System.Management.Automation.PathInfo"];

const folderParameters = {
  Path: {
    ...pipedPathParameters.Path,
    type: arg.string,
    mandatory: false,
    help: "The folder or drive; `-` and `+` go back and forward.",
  },
  LiteralPath: { ...pipedPathParameters.LiteralPath, type: arg.string, help: "The folder, with no wildcards." },
  PassThru: passThruParameter,
} as const;

function folderAt(call: Call, text: string, isLiteral: boolean): Place {
  const [folder, another] = placesOf(call, { text, isLiteral }, { Force: true }).filter(isContainer);
  if (another !== undefined) {
    throw argumentError(`Cannot set the location because path '${text}' resolved to multiple containers.`);
  }
  // A name with brackets in it is far more likely than a pattern that was meant to match nothing.
  const place = folder ?? locate(call.frame, text);
  if (!isContainer(place)) throw pathNotFound(place.toString());
  if (place.drive.holdsFiles) accessSync(place.path, constants.X_OK);
  return new Place(place.drive, place.path);
}

/** Says whether the location changed. */
function changeLocation(call: Call, path: string, isLiteral: boolean): boolean {
  const locations = locationsOf(call.engine);
  if (!isLiteral && (path === "-" || path === "+")) {
    locations.step(path);
    return true;
  }
  const place = trying(call, "ItemExists*Error", () => folderAt(call, path, isLiteral));
  if (place !== undefined) locations.goTo(place);
  return place !== undefined;
}

function writeLocation(call: Call): void {
  call.write(new PathInfo(drivesOf(call.engine).location));
}

export const setLocation = defineCommand({
  name: "Set-Location",
  aliases: ["cd", "chdir", "sl"],
  summary: "Changes the current folder or drive; with no path, goes home.",
  parameters: {
    ...folderParameters,
    StackName: { ...stackNameParameter, sets: ["Stack"], help: "Makes this the stack that Push-Location uses." },
  },
  defaultSet: "Path",
  outputTypes,
  examples: [
    { about: "Go somewhere and come back.", code: "Set-Location Env:; $PWD.Path; Set-Location -", output: "Env:/" },
  ],
  process({ Path, LiteralPath, PassThru, StackName }, call) {
    if (call.has("StackName")) return call.attempt(() => locationsOf(call.engine).useStack(StackName));
    if (changeLocation(call, LiteralPath ?? (Path || "~"), LiteralPath !== undefined) && PassThru) writeLocation(call);
  },
});

export const pushLocation = defineCommand({
  name: "Push-Location",
  aliases: ["pushd"],
  summary: "Remembers the current location, and goes to another.",
  parameters: { ...folderParameters, StackName: stackNameParameter },
  defaultSet: "Path",
  outputTypes,
  examples: [
    {
      about: "Work in another folder for a while.",
      code: "Push-Location /; try { $PWD.Path } finally { Pop-Location }",
      output: "/",
    },
  ],
  process({ Path, LiteralPath, PassThru, StackName }, call) {
    const locations = locationsOf(call.engine);
    const path = LiteralPath ?? Path;
    locations.push(locations.current, StackName);
    if ((!path || changeLocation(call, path, LiteralPath !== undefined)) && PassThru) writeLocation(call);
  },
});

export const popLocation = defineCommand({
  name: "Pop-Location",
  aliases: ["popd"],
  summary: "Goes back to the location that Push-Location last remembered.",
  parameters: { PassThru: passThruParameter, StackName: stackNameParameter },
  outputTypes,
  examples: [
    { about: "Come back.", code: "Set-Location /; Push-Location Env:; (Pop-Location -PassThru).Path", output: "/" },
  ],
  process({ PassThru, StackName }, call) {
    call.attempt(() => locationsOf(call.engine).pop(StackName));
    if (PassThru && !call.failed) writeLocation(call);
  },
});

export const getLocation = defineCommand({
  name: "Get-Location",
  aliases: ["gl", "pwd"],
  summary: "Gives the current location, which is also in `$PWD`.",
  parameters: {
    PSProvider: { type: arg.strings, sets: ["Location"], byName: true, help: "Gives the location in these providers." },
    PSDrive: { type: arg.strings, sets: ["Location"], byName: true, help: "Gives the location on these drives." },
    Stack: { type: arg.switch, sets: ["Stack"], help: "Gives the locations that Push-Location has remembered." },
    StackName: { type: arg.strings, sets: ["Stack"], byName: true, help: "Gives the stacks with these names." },
  },
  defaultSet: "Location",
  outputTypes,
  examples: [{ about: "Show where you are.", code: "Set-Location /; (Get-Location).Path", output: "/" }],
  process({ PSProvider, PSDrive, Stack, StackName }, call) {
    if (Stack || StackName) {
      for (const name of StackName ?? [""]) call.write(pathStack(locationsOf(call.engine).stack(name)));
    } else if (PSDrive ?? PSProvider) {
      for (const name of PSDrive ?? PSProvider ?? []) {
        const place = trying(call, "", () =>
          PSDrive ? locate(call.frame, `${name}:`) : locationIn(call.engine, name),
        );
        if (place !== undefined) call.write(new PathInfo(place));
      }
    } else writeLocation(call);
  },
});

function shortcut(path: string, where: string): BuiltinCommand {
  return defineCommand({
    name: `cd${path}`,
    summary: `Goes to ${where}.`,
    parameters: {},
    examples: [{ about: "Leave out the space.", code: `cd${path}`, output: "" }],
    process: (_, call) => void changeLocation(call, path, true),
  });
}

export const locationShortcuts = [
  shortcut("..", "the parent folder"),
  shortcut("~", "the home folder"),
  shortcut("\\", "the root folder"),
];
