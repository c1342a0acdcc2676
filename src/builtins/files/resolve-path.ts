// The commands that ask what a path leads to.
import { basename, dirname, relative } from "node:path";
import type { Call } from "../../runtime/commands/call.ts";
import { type ArgumentsOf, defineCommand } from "../../runtime/commands/define-command.ts";
import { targetStats } from "../../runtime/drives/disk.ts";
import { isWithin, type Place } from "../../runtime/drives/drive.ts";
import { drivesOf } from "../../runtime/drives/drives.ts";
import { exists } from "../../runtime/drives/glob.ts";
import { WildcardError } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { PsError, psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { PathInfo } from "../types/io/drives.ts";
import { pathTypeType } from "../types/io/enums.ts";
import { timeArg } from "../types/io/times.ts";
import { isContainer } from "./items.ts";
import {
  existingPlacesOf,
  findPlaces,
  gather,
  type PathArguments,
  pipedPathParameters,
  placesOf,
  selectionParameters,
  type WrittenPath,
} from "./paths.ts";

const forceParameter = { type: arg.switch, help: "Lets wildcards match hidden items." } as const;

/** For showing only: scripts count on a folder's path keeping the slash that they ended it with. */
export function withWrittenSlash(place: Place, written: string): Place {
  return /[\\/]$/.test(written) && place.path !== place.drive.root ? place.child("") : place;
}

function resolved(call: Call, args: PathArguments, base?: Place): Place[] {
  return gather(call, args, (path) =>
    existingPlacesOf(call, { ...path, base }, args).map((place) => withWrittenSlash(place, path.text)),
  );
}

export const resolvePath = defineCommand({
  name: "Resolve-Path",
  aliases: ["rvpa"],
  summary: "Gives the full path of each existing item that a path matches.",
  parameters: {
    ...pipedPathParameters,
    Relative: { type: arg.switch, help: "Gives relative paths, as text." },
    RelativeBasePath: { type: arg.string, help: "The folder that relative paths start from." },
    Force: forceParameter,
  },
  defaultSet: "Path",
  outputTypes: ["System.Management.Automation.PathInfo"],
  examples: [
    {
      about: "Expand a wildcard.",
      code: "$null = New-Item doc/a.md -Force; Resolve-Path */*.md -Relative",
      output: "./doc/a.md",
    },
  ],
  process(args, call) {
    const { RelativeBasePath } = args;
    const here = drivesOf(call.engine).location;
    const [base] = RelativeBasePath ? findPlaces(call, { LiteralPath: [RelativeBasePath] }) : [here];
    if (base === undefined) return;
    for (const place of resolved(call, args, base)) {
      call.write(args.Relative ? relativePath(base, place) : new PathInfo(place));
    }
  },
});

/** A place that the base's drive does not hold keeps its full path. */
export function relativePath(base: Place, place: Place): string {
  const { drive } = base;
  if (!drive.holdsFiles || !place.drive.holdsFiles || !isWithin(place.path, drive.root)) return place.toString();
  // The result always ends in the item's own name, even for the base itself.
  const folder = relative(base.path, dirname(place.path));
  const path = folder === "" ? basename(place.path) : `${folder}/${basename(place.path)}`;
  return path.startsWith(".") ? path : `./${path}`;
}

export const convertPath = defineCommand({
  name: "Convert-Path",
  aliases: ["cvpa"],
  summary: "Gives the path of an existing item as other programs know it, with no drive.",
  parameters: { ...pipedPathParameters, Force: forceParameter },
  defaultSet: "Path",
  outputTypes: ["System.String"],
  examples: [{ about: "Find the folder behind a drive.", code: "Convert-Path Temp:" }],
  process(args, call) {
    for (const { path } of resolved(call, args)) call.write(path);
  },
});

const mayBeEmpty = {
  allows: ["null", "emptyString", "emptyCollection"],
  type: arg.arrayOf(arg.nullable(arg.string)),
} as const;

const testParameters = {
  Path: { ...pipedPathParameters.Path, ...mayBeEmpty },
  LiteralPath: { ...pipedPathParameters.LiteralPath, ...mayBeEmpty },
  ...selectionParameters,
  PathType: {
    type: arg.enum(pathTypeType),
    aliases: ["Type"],
    default: "Any",
    help: "Container for a folder, Leaf for a file.",
  },
  IsValid: { type: arg.switch, help: "Asks only whether the path is well formed." },
  OlderThan: { type: timeArg, help: "Asks whether it was last written before this time." },
  NewerThan: { type: timeArg, help: "Asks whether it was last written after this time." },
} as const;

export const testPath = defineCommand({
  name: "Test-Path",
  summary: "Says whether anything exists at a path.",
  parameters: testParameters,
  defaultSet: "Path",
  outputTypes: ["System.Boolean"],
  examples: [
    {
      about: "Look for a folder.",
      code: "Test-Path . -PathType Container; Test-Path Env:NO_SUCH",
      output: "True\nFalse",
    },
  ],
  process(args, call) {
    const given = args.LiteralPath ?? args.Path ?? [];
    for (const text of given.length > 0 ? given : [null]) {
      if (text == null) call.writeError(nullPath());
      else call.write(text.trim() !== "" && test(call, { text, isLiteral: args.LiteralPath !== undefined }, args));
    }
  },
});

function nullPath(): PsError {
  return psError("Value cannot be null. (Parameter 'The provided Path argument was null or an empty collection.')", {
    id: "NullPathNotPermitted",
    type: exceptionTypes.argumentNull,
    category: "InvalidArgument",
  });
}

function test(call: Call, path: WrittenPath, args: ArgumentsOf<typeof testParameters>): boolean {
  const { PathType, OlderThan = Infinity, NewerThan = -Infinity } = args;
  let places: Place[];
  try {
    places = placesOf(call, { ...path, isLiteral: path.isLiteral || args.IsValid }, args);
  } catch (thrown) {
    if (thrown instanceof PsError || thrown instanceof WildcardError) return false;
    throw thrown;
  }
  if (args.IsValid) return true;
  places = places.filter((place) => exists(call.frame, place));
  if (args.OlderThan !== undefined || args.NewerThan !== undefined) {
    places = places.filter((place) => {
      const written = targetStats(place.path)?.mtimeMs ?? NaN;
      return written < OlderThan && written > NewerThan;
    });
  }
  return places.length > 0 && (PathType === "Any" || places.every(isContainer) === (PathType === "Container"));
}
