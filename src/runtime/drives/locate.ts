// From the path that a user writes to the place that it means.
import { resolve } from "node:path";
import type { Frame } from "../frame.ts";
import { entryStats } from "./disk.ts";
import { isWithin, Place } from "./drive.ts";
import { drivesOf, homeFolder } from "./drives.ts";
import { invalidPath, notOnFileSystem, providerNotFound } from "./path-errors.ts";

/** The `Drive:` or `Provider::` that a path starts with, or nothing. */
export function qualifierOf(path: string): string {
  if (!path.includes(":")) return "";
  return /^(?:(?:microsoft\.powershell\.core[\\/])?[^\\/:]+::|[^\\/:]+:)/i.exec(path)?.[0] ?? "";
}

/** Where a path starts from, and the rest of it. Only the rest can hold wildcards. */
export function startOf({ engine, scope }: Frame, path: string, base?: Place): { start: Place; rest: string } {
  const drives = drivesOf(engine);
  const qualifier = qualifierOf(path);
  const rest = path.slice(qualifier.length);
  const isRooted = rest.startsWith("/") || rest.startsWith("\\");
  if (qualifier.endsWith("::")) {
    const drive = drives.ofProvider(qualifier.slice(0, -2));
    if (drive === undefined) throw providerNotFound(qualifier.slice(0, -2));
    return { start: new Place(drive, isRooted || !drive.holdsFiles ? drive.root : engine.location, true), rest };
  }
  if (qualifier !== "") {
    const drive = drives.named(qualifier.slice(0, -1), scope);
    return { start: new Place(drive, isRooted ? drive.root : drive.lastLocation), rest };
  }
  if (isRooted) return { start: new Place(drives.root, "/"), rest };
  if (/^~([\\/]|$)/.test(path)) return { start: new Place(drives.root, homeFolder(engine)), rest: path.slice(1) };
  return { start: base ?? drives.location, rest };
}

/** The absolute form of a path. A backslash separates names, unless a file really has one in its name. */
export function absolutePath(folder: string, path: string): string {
  if (path.includes("\0")) throw invalidPath(path);
  const full = resolve(folder, path);
  return path.includes("\\") && entryStats(full) === undefined ? resolve(folder, path.replaceAll("\\", "/")) : full;
}

/** The place that a relative path leads to. `..` never leaves a drive. */
export function descend({ drive, path, isQualified }: Place, rest: string): Place {
  if (!drive.holdsFiles) return new Place(drive, rest.replace(/^(\.{0,2}([\\/]|$))+|[\\/]+$/g, ""), isQualified);
  const full = absolutePath(path, `./${rest}`);
  if (isWithin(full, drive.root)) return new Place(drive, full, isQualified);
  const inside = resolve(`/${path.slice(drive.root.length)}/${rest.replaceAll("\\", "/")}`);
  return new Place(drive, resolve(drive.root + inside));
}

/** What a path means, with no wildcards. A relative one starts at `base`, or else at the current location. */
export function locate(frame: Frame, path: string, base?: Place): Place {
  const { start, rest } = startOf(frame, path, base);
  return descend(start, rest);
}

export function fileSystemPath(place: Place): string {
  if (!place.drive.holdsFiles) throw notOnFileSystem(place.toString(), place.drive.provider.name);
  return place.path;
}

/** The file that a path means. A relative one starts at the current folder, even from a drive of names. */
export function resolveFilePath(frame: Frame, path: string): string {
  const { engine } = frame;
  return fileSystemPath(locate(frame, path, new Place(drivesOf(engine).root, engine.location)));
}
