// The object that stands for an item, on any drive.
import type { Call } from "../../runtime/commands/call.ts";
import { entryStats, isFolder } from "../../runtime/drives/disk.ts";
import { isWithin, type Place } from "../../runtime/drives/drive.ts";
import { expand } from "../../runtime/drives/glob.ts";
import { locate } from "../../runtime/drives/locate.ts";
import { nameTableOf } from "../../runtime/drives/name-tables.ts";
import { addMember, noteProperty } from "../../runtime/values/members.ts";
import type { Value } from "../../runtime/values/value.ts";
import { FileItem } from "../types/io/file-item.ts";
import { argumentError, refusal } from "./failures.ts";

export function isContainer({ drive, path }: Place): boolean {
  return drive.holdsFiles ? isFolder(path) : path === "";
}

export function fileItemAt({ drive, path }: Place): FileItem {
  return new FileItem(path, isFolder(path), entryStats(path), drive);
}

/** Gives undefined for a name that is not there. */
export function itemAt({ frame }: Call, place: Place): Value {
  const { drive } = place;
  if (drive.holdsFiles) return fileItemAt(place);
  const item = nameTableOf(drive, frame).item(place.path);
  if (item === undefined) return undefined;
  const notes = { PSPath: place.psPath, PSDrive: drive, PSProvider: drive.provider, PSIsContainer: false };
  for (const [name, value] of Object.entries(notes)) addMember(item, noteProperty(name, value));
  return item;
}

/** Every item on a drive of names. */
export function namesUnder({ frame }: Call, root: Place): Place[] {
  const names = nameTableOf(root.drive, frame).names();
  return names.map((name) => root.child(name));
}

/** Reports an error if the session's folder is at or under the path. */
export function isInUse(call: Call, path: string, verb: string): boolean {
  if (!isWithin(call.engine.location, path)) return false;
  call.writeError(refusal(`Cannot ${verb} the item at '${path}' because it is in use.`));
  return true;
}

/** -Destination is taken as it is written, unless its `*` or `?` matches exactly one item. */
export function destinationOf(call: Call, written: string): Place {
  const [match, another] = /[*?]/.test(written) ? expand(call.frame, written) : [];
  if (another === undefined) return match ?? locate(call.frame, written);
  throw refusal(`The destination '${written}' matches more than one item.`);
}

/** Where an item lands: inside the destination if that is a folder or ends in a slash, and otherwise at it. */
export function landingPlace(source: Place, destination: Place, written: string): Place {
  if (source.drive.provider !== destination.drive.provider) {
    throw argumentError("Source and destination path did not resolve to the same provider.", "SameProviderRequired");
  }
  const goesInside = isContainer(destination) || (/[\\/]$/.test(written) && !isContainer(source));
  return goesInside ? destination.child(source.name) : destination;
}
