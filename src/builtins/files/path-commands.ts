// The commands that work on a path's text.
import type { Call } from "../../runtime/commands/call.ts";
import { type ArgumentsOf, defineCommand } from "../../runtime/commands/define-command.ts";
import { locate, qualifierOf, startOf } from "../../runtime/drives/locate.ts";
import { extensionOf, isAbsolutePath, joinPaths, splitPath, withoutExtension } from "../../runtime/drives/path-text.ts";
import { arg } from "../../runtime/values/arg.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import type { Value } from "../../runtime/values/value.ts";
import { trying } from "./failures.ts";
import { findPlaces, pipedPathParameters } from "./paths.ts";

const resolveParameter = {
  type: arg.switch,
  help: "Expands wildcards, and uses the full paths of what exists.",
} as const;
const mayBeEmpty = ["null", "emptyString", "emptyCollection"] as const;

export const joinPath = defineCommand({
  name: "Join-Path",
  summary: "Joins parts into one path.",
  parameters: {
    Path: {
      type: arg.strings,
      aliases: ["PSPath"],
      position: 0,
      mandatory: true,
      byValue: true,
      byName: true,
      help: "The first part.",
    },
    ChildPath: {
      type: arg.strings,
      position: 1,
      mandatory: true,
      byName: true,
      default: [],
      allows: mayBeEmpty,
      help: "The parts to add.",
    },
    AdditionalChildPath: { type: arg.strings, position: 2, remaining: true, byName: true, help: "More parts to add." },
    Resolve: resolveParameter,
  },
  outputTypes: ["System.String"],
  examples: [{ about: "Build a path.", code: "Join-Path src lib main.ts", output: "src/lib/main.ts" }],
  process({ Path, ChildPath, AdditionalChildPath = [], Resolve }, call) {
    const child = [...ChildPath, ...AdditionalChildPath].reduce(joinPaths, "");
    for (const parent of Path) {
      if (qualifierOf(parent) !== "" && !trying(call, "DriveNotFound", () => startOf(call.frame, parent))) continue;
      const path = joinPaths(parent, child);
      if (Resolve) for (const place of findPlaces(call, { Path: [path] })) call.write(place.toString());
      else call.write(path);
    }
  },
});

const part = (set: string, help: string, mandatory = true) =>
  ({ type: arg.switch, sets: [set], mandatory, help }) as const;

const splitParameters = {
  Path: {
    ...pipedPathParameters.Path,
    sets: ["ParentSet", "LeafSet", "LeafBaseSet", "ExtensionSet", "QualifierSet", "NoQualifierSet", "IsAbsoluteSet"],
  },
  LiteralPath: pipedPathParameters.LiteralPath,
  Parent: part("ParentSet", "Gives the folder, which is the default.", false),
  Leaf: part("LeafSet", "Gives the last name."),
  LeafBase: part("LeafBaseSet", "Gives the last name without its extension."),
  Extension: part("ExtensionSet", "Gives the extension, with its dot."),
  Qualifier: part("QualifierSet", "Gives the drive, with its colon."),
  NoQualifier: part("NoQualifierSet", "Gives the path without its drive."),
  IsAbsolute: part("IsAbsoluteSet", "Says whether the path is absolute."),
  Resolve: resolveParameter,
} as const;

export const splitPathCommand = defineCommand({
  name: "Split-Path",
  summary: "Gives one part of a path.",
  parameters: splitParameters,
  defaultSet: "ParentSet",
  outputTypes: ["System.String", "System.Boolean"],
  examples: [
    {
      about: "Take a path apart.",
      code: "Split-Path src/main.ts; Split-Path src/main.ts -LeafBase",
      output: "src\nmain",
    },
  ],
  process(args, call) {
    const paths = args.Resolve ? findPlaces(call, args).map(String) : (args.LiteralPath ?? args.Path ?? []);
    for (const path of paths) call.write(trying(call, "ParsePathFormatError", () => partOf(call, path, args)));
  },
});

function partOf(call: Call, path: string, args: ArgumentsOf<typeof splitParameters>): Value {
  const qualifier = qualifierOf(path);
  if (args.IsAbsolute) return isAbsolutePath(path);
  if (args.NoQualifier) return path.slice(qualifier.length);
  if (args.Qualifier) {
    if (qualifier !== "") return qualifier;
    throw psError(`Cannot parse path because path '${path}' does not have a qualifier specified.`, {
      id: "ParsePathFormatError",
      type: exceptionTypes.format,
      category: "InvalidArgument",
    });
  }
  const { parent, leaf } = splitPath(path);
  if (!args.Leaf && !args.LeafBase && !args.Extension) return parent;
  const name = leaf === "." || leaf === ".." || leaf === "/" || path === "~" ? locate(call.frame, path).name : leaf;
  if (args.Leaf) return name;
  return args.LeafBase ? withoutExtension(name) : extensionOf(name);
}
