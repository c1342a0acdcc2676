// -Path and -LiteralPath: their declarations, and the places and files that they come to.
import type { Call } from "../../runtime/commands/call.ts";
import { entryStats, refuseUnreachable } from "../../runtime/drives/disk.ts";
import type { Place } from "../../runtime/drives/drive.ts";
import { exists, expand } from "../../runtime/drives/glob.ts";
import { fileSystemPath, locate } from "../../runtime/drives/locate.ts";
import { pathNotFound } from "../../runtime/drives/path-errors.ts";
import type { Selection } from "../../runtime/drives/selection.ts";
import { hasWildcard } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { psError, PsError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";

/** In the parameter sets `Path` and `LiteralPath`. A piped file binds to -LiteralPath through its `PSPath`. */
export const pathParameters = {
  Path: {
    type: arg.strings,
    sets: ["Path"],
    position: 0,
    mandatory: true,
    byName: true,
    help: "The paths, which may have wildcards.",
  },
  LiteralPath: {
    type: arg.strings,
    sets: ["LiteralPath"],
    aliases: ["PSPath", "LP"],
    mandatory: true,
    byName: true,
    help: "The paths exactly as they are, with no wildcards.",
  },
} as const;

/** The same, where a piped string is a path too. */
export const pipedPathParameters = { ...pathParameters, Path: { ...pathParameters.Path, byValue: true } } as const;

export const selectionParameters = {
  Filter: { type: arg.string, help: "Keeps the names that match this pattern of `*` and `?`." },
  Include: { type: arg.strings, help: "Keeps the names that match any of these wildcards." },
  Exclude: { type: arg.strings, help: "Leaves out the names that match any of these wildcards." },
} as const;

export interface PathArguments extends Selection {
  readonly Path?: readonly string[];
  readonly LiteralPath?: readonly string[];
}

/** One path as the user wrote it. */
export interface WrittenPath {
  readonly text: string;
  readonly isLiteral: boolean;
  /** Where it starts if it is relative, when that is not the current location. */
  readonly base?: Place;
}

function writtenPaths({ Path = [], LiteralPath }: PathArguments): WrittenPath[] {
  return (LiteralPath ?? Path).map((text) => ({ text, isLiteral: LiteralPath !== undefined }));
}

/** With no wildcard, the place need not exist. */
export function placesOf({ frame }: Call, { text, isLiteral, base }: WrittenPath, selection?: Selection): Place[] {
  return isLiteral ? [locate(frame, text, base)] : expand(frame, text, selection, base);
}

export function existingPlacesOf(call: Call, path: WrittenPath, selection?: Selection): Place[] {
  const places = placesOf(call, path, selection);
  const [only] = places;
  if (only === undefined || places.length > 1 || exists(call.frame, only)) return places;
  if (only.drive.holdsFiles) refuseUnreachable(only.path);
  throw pathNotFound(only.toString());
}

/** Gives what `find` finds for each path. A path that it fails on is reported, and the rest go on. */
export function gather<Found>(call: Call, args: PathArguments, find: (path: WrittenPath) => Found[]): Found[] {
  return writtenPaths(args).flatMap((path) => call.attempt(() => find(path)) ?? []);
}

/** The existing items, on any drive, that the arguments name. A missing one is reported. */
export function findPlaces(call: Call, args: PathArguments): Place[] {
  return gather(call, args, (path) => existingPlacesOf(call, path, args));
}

/** The file system paths of the existing files and folders that the arguments name. A missing one is reported. */
export function findFiles(call: Call, args: PathArguments): string[] {
  return gather(call, args, (path) => existingPlacesOf(call, path, args).map(fileSystemPath));
}

/** The one file that a command is to open, which need not exist. A wildcard must match exactly one. */
export function singleFile(call: Call, path: string, isLiteral = false): string {
  const [first, second] = placesOf(call, { text: path, isLiteral }).map(fileSystemPath);
  if (first !== undefined && second === undefined) return first;
  const error = first === undefined ? noFile(path) : severalFiles(path);
  error.record.hint = literalPathHint(call, path);
  throw error;
}

function noFile(path: string): PsError {
  return psError(`Cannot perform operation because the wildcard path ${path} did not resolve to a file.`, {
    id: "FileOpenFailure",
    type: exceptionTypes.fileNotFound,
    category: "OpenError",
    target: path,
  });
}

function severalFiles(path: string): PsError {
  return psError("Cannot perform operation because the path resolved to more than one file.", {
    id: "ReadWriteMultipleFilesNotSupported",
    type: exceptionTypes.psInvalidOperation,
    category: "InvalidArgument",
    target: path,
  });
}

/** Brackets in a file's name are the usual reason for a wildcard that matches nothing. */
function literalPathHint({ frame }: Call, path: string): string | undefined {
  const looksLiteral = hasWildcard(path) && (!/[*?]/.test(path) || entryStats(locate(frame, path).path) !== undefined);
  return looksLiteral ? "To take the name as it is, with no wildcards, use -LiteralPath." : undefined;
}

/** For the commands to which a wildcard that matches nothing is an error. */
export function someOf(call: Call, { text }: WrittenPath, places: Place[]): Place[] {
  if (places.length > 0) return places;
  const error = psError(
    `An object at the specified path ${text} does not exist, or has been filtered by the -Include or -Exclude parameter.`,
    { id: "ItemNotFound", type: exceptionTypes.itemNotFound, category: "ObjectNotFound", target: text },
  );
  error.record.hint = literalPathHint(call, text);
  throw error;
}
