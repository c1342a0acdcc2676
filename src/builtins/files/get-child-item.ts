import { dirname } from "node:path";
import { validateRange } from "../../runtime/binding/validators.ts";
import type { Call } from "../../runtime/commands/call.ts";
import { type ArgumentsOf, defineCommand } from "../../runtime/commands/define-command.ts";
import { isFolder, isHiddenName } from "../../runtime/drives/disk.ts";
import type { Place } from "../../runtime/drives/drive.ts";
import { locate, startOf } from "../../runtime/drives/locate.ts";
import { pathNotFound } from "../../runtime/drives/path-errors.ts";
import { joinPaths, splitPath } from "../../runtime/drives/path-text.ts";
import { filterMatcher, inclusionMatcher, type Selection } from "../../runtime/drives/selection.ts";
import { hasWildcard } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { AttributeFilter } from "./attribute-filter.ts";
import { hiddenItem } from "./failures.ts";
import { FolderWalk, type WalkOptions } from "./folder-walk.ts";
import { isContainer, itemAt, namesUnder } from "./items.ts";
import {
  existingPlacesOf,
  gather,
  pipedPathParameters,
  placesOf,
  selectionParameters,
  type WrittenPath,
} from "./paths.ts";

const fileSwitch = { type: arg.switch, yieldsPrefix: true } as const;

const parameters = {
  Path: { ...pipedPathParameters.Path, mandatory: false, help: "The folders or wildcards; by default, here." },
  LiteralPath: pipedPathParameters.LiteralPath,
  ...selectionParameters,
  Filter: { ...selectionParameters.Filter, position: 1 },
  Recurse: { type: arg.switch, aliases: ["s", "r"], help: "Also lists the folders inside, all the way down." },
  Depth: { type: arg.int64, validators: [validateRange(0, 2 ** 32)], help: "Goes only this many folders down." },
  Force: { type: arg.switch, help: "Also lists hidden items, whose names start with a dot." },
  Name: { type: arg.switch, help: "Writes relative paths as text." },
  Attributes: { type: arg.strings, help: "Keeps items by attribute, as in `!Directory+Hidden`." },
  FollowSymlink: { ...fileSwitch, help: "Goes into links to folders." },
  Directory: { ...fileSwitch, aliases: ["ad"], help: "Lists only folders." },
  File: { ...fileSwitch, aliases: ["af"], help: "Lists only files." },
  Hidden: { ...fileSwitch, aliases: ["ah", "h"], help: "Lists only hidden items." },
  ReadOnly: { ...fileSwitch, aliases: ["ar"], help: "Lists only read-only items." },
  System: { ...fileSwitch, aliases: ["as"], help: "Lists only system items, which Unix does not have." },
} as const;

type Arguments = ArgumentsOf<typeof parameters>;

/** What one path asks for. */
interface Search {
  readonly places: Place[];
  readonly selection: Selection;
  /** Whether a wildcard found the places. */
  readonly isMatched: boolean;
}

export const getChildItem = defineCommand({
  name: "Get-ChildItem",
  aliases: ["gci", "dir"],
  summary: "Lists the files in a folder, or the items on another drive.",
  parameters,
  defaultSet: "Path",
  outputTypes: ["System.IO.FileInfo", "System.IO.DirectoryInfo"],
  examples: [
    {
      about: "Find files by name, all the way down.",
      code: "$null = New-Item src/main.ts, src/notes.md -Force; Get-ChildItem -Recurse -Filter *.ts -Name",
      output: "src/main.ts",
    },
    {
      about: "List environment variables.",
      code: "$env:DEMO_A = 1; (Get-ChildItem Env:DEMO_*).Name",
      output: "DEMO_A",
    },
  ],
  process(args, call) {
    const paths = { Path: args.Path?.length ? args.Path : ["."], LiteralPath: args.LiteralPath };
    for (const search of gather(call, paths, (path) => [plan(call, path, args)])) {
      const options = walkOptions(search, args);
      for (const place of search.places) {
        if (place.drive.holdsFiles) listFiles(call, place, search, options);
        else listNames(call, place, options);
      }
    }
  },
});

function plan(call: Call, path: WrittenPath, args: Arguments): Search {
  // A filter may start with a folder, which is really the end of the path.
  const filter = splitPath(args.Filter ?? "");
  if (filter.parent !== "") {
    return plan(call, { ...path, text: joinPaths(path.text, filter.parent) }, { ...args, Filter: filter.leaf });
  }
  const { start, rest } = startOf(call.frame, path.text);
  const isMatched = !path.isLiteral && hasWildcard(rest);
  const leaf = /[^\\/]*$/.exec(rest)?.[0] ?? "";
  const parent = { text: path.text.slice(0, path.text.length - leaf.length) || ".", isLiteral: false };
  if (path.isLiteral || !start.drive.holdsFiles) {
    return { places: existingPlacesOf(call, path), selection: args, isMatched };
  }
  if (!args.Recurse && args.Depth === undefined) {
    const places = existingPlacesOf(call, path, { ...args, Force: showsHidden(args) });
    if (places.length === 0 && isMatched) existingPlacesOf(call, parent);
    return { places, selection: args, isMatched };
  }
  if (leaf === "*") return plan(call, parent, args);
  // Under -Recurse, a last name that is not a folder's is looked for in every folder below its parent.
  const places = placesOf(call, path, { Force: args.Force });
  const namesFolders = places.length > 0 && places.every(isContainer);
  if (namesFolders || args.Include?.length || (args.Name && isMatched)) {
    return { places: existingPlacesOf(call, path, { Force: args.Force }), selection: args, isMatched };
  }
  if (leaf === "") throw pathNotFound(locate(call.frame, path.text).toString(), "ItemNotFound");
  return {
    places: existingPlacesOf(call, parent).filter(isContainer),
    selection: { ...args, Include: [leaf] },
    isMatched,
  };
}

function showsHidden({ Force, Hidden, Attributes }: Arguments): boolean {
  return Force || Hidden || (Attributes !== undefined && new AttributeFilter(Attributes).asksForHidden);
}

function walkOptions({ selection, isMatched }: Search, args: Arguments): WalkOptions {
  const switches = (["Hidden", "ReadOnly", "System"] as const).filter((name) => args[name]).join("+");
  const expressions = [args.Attributes, switches ? [switches] : undefined].filter((each) => each !== undefined);
  const filters = expressions.map((expression) => new AttributeFilter(expression));
  const passesFilter = filterMatcher(selection.Filter);
  const isIncluded = inclusionMatcher(selection);
  return {
    depth: args.Depth ?? (args.Recurse ? Infinity : 0),
    isDepthFirst: !args.Name && (isMatched || Boolean(selection.Include?.length || selection.Exclude?.length)),
    showsHidden: showsHidden(args),
    showsFiles: !args.Directory,
    showsFolders: !args.File,
    followsLinks: args.FollowSymlink,
    writesNames: args.Name,
    matchesName: (name) => passesFilter(name) && isIncluded(name),
    matchesItem: filters.length > 0 ? (item) => filters.every((filter) => filter.matches(item.attributes)) : undefined,
    opensMatches: args.Recurse || args.Depth !== undefined || Boolean(args.Include?.length || args.Exclude?.length),
  };
}

function listFiles(call: Call, { drive, path, name }: Place, { isMatched }: Search, options: WalkOptions): void {
  const walk = new FolderWalk(call, drive, options);
  const holdsMore = isFolder(path);
  if (holdsMore && (!isMatched || options.opensMatches)) walk.list(path);
  else if (isHiddenName(name) && !options.showsHidden) call.writeError(hiddenItem(path));
  else if (holdsMore ? options.showsFolders : options.showsFiles) walk.offer(dirname(path), name, holdsMore, "");
}

function listNames(call: Call, start: Place, { matchesName, writesNames }: WalkOptions): void {
  for (const place of isContainer(start) ? namesUnder(call, start) : [start]) {
    if (matchesName(place.name)) call.write(writesNames ? place.name : itemAt(call, place));
  }
}
