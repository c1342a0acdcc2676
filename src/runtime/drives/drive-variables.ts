// `$function:name`, `${Temp:notes.txt}` and their like: an item's content as a variable.
import type { Frame } from "../frame.ts";
import { splitLines } from "../io/lines.ts";
import { readTextFile } from "../io/text-reader.ts";
import { writeTextFile } from "../io/text-writer.ts";
import { toText } from "../values/convert.ts";
import { collapse, toArray } from "../values/enumerate.ts";
import type { Value } from "../values/value.ts";
import { isFile } from "./disk.ts";
import { drivesOf } from "./drives.ts";
import { locate } from "./locate.ts";
import { nameTableOf } from "./name-tables.ts";

export function getDriveVariable(frame: Frame, driveName: string, name: string): Value {
  if (drivesOf(frame.engine).ownerOf(driveName, frame.scope) === undefined) return null;
  const { drive, path } = locate(frame, `${driveName}:${name}`);
  if (!drive.holdsFiles) return nameTableOf(drive, frame).content(name);
  return isFile(path) ? (collapse(splitLines(readTextFile(path))) ?? null) : null;
}

export function setDriveVariable(frame: Frame, driveName: string, name: string, value: Value): void {
  const { drive, path } = locate(frame, `${driveName}:${name}`);
  if (!drive.holdsFiles) return nameTableOf(drive, frame).set(name, value, {});
  const lines = value == null ? [] : toArray(value).map((line) => `${toText(line)}\n`);
  writeTextFile(path, lines.join(""), "replace");
}
