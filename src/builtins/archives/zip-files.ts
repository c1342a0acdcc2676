// Between files on disk and the entries of an archive.
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { entryStats, isHiddenName, isSameFile, listFolder, targetStats } from "../../runtime/drives/disk.ts";
import { isWithin } from "../../runtime/drives/drive.ts";
import { currentEngine } from "../../runtime/engine.ts";
import { replaceWhole } from "../../runtime/io/output-file.ts";
import { dotNetError } from "../../runtime/values/error.ts";
import { refuseExisting } from "../types/io/calls.ts";
import type { CompressionLevel } from "./codecs.ts";
import { packEntry, readZip, unpackEntry, writeZip, type ZipEntry } from "./zip-format.ts";

const LARGEST_READ = 2 ** 31 - 1;
const PERMISSIONS = 0o777;

/** A file or an empty folder, with the name that it is to have in an archive. */
interface Source {
  readonly path: string;
  readonly name: string;
}

export const isFolderEntry = ({ name }: { name: string }): boolean => name.endsWith("/");

function readWhole(path: string): Buffer {
  if (fs.statSync(path).size <= LARGEST_READ) return fs.readFileSync(path);
  throw dotNetError("notSupported", `'${path}' is over 2 GB, which is too large. Use zip or unzip.`);
}

export function loadZip(path: string): ZipEntry[] {
  return readZip(readWhole(path));
}

/** `name` is empty for a folder that adds only its content. Links to folders inside it are not entered. */
export function sourcesUnder(path: string, name: string, takesHidden: boolean): Source[] {
  if (!fs.statSync(path).isDirectory()) return [{ path, name }];
  const { files, folders } = listFolder(path);
  const inside = [...folders.filter((folder) => !folder.isSymbolicLink()), ...files]
    .filter((child) => takesHidden || !isHiddenName(child.name))
    .filter((child) => child.isDirectory() || targetStats(join(path, child.name))?.isFile())
    .flatMap((child) => sourcesUnder(join(path, child.name), join(name, child.name), takesHidden));
  return inside.length > 0 || name === "" ? inside : [{ path, name: `${name}/` }];
}

/** Writes an archive of the sources, after those of the `earlier` entries that they do not replace. */
export function saveZip(
  path: string,
  sources: readonly Source[],
  level: CompressionLevel,
  earlier: readonly ZipEntry[] = [],
): void {
  const itself = targetStats(path);
  const names = new Set(sources.map(({ name }) => name));
  function* entries(): Generator<ZipEntry> {
    yield* earlier.filter(({ name }) => !names.has(name));
    for (const source of sources) {
      currentEngine().checkInterrupt();
      const stats = fs.statSync(source.path);
      if (isSameFile(stats, itself)) continue;
      const content = isFolderEntry(source) ? new Uint8Array() : readWhole(source.path);
      yield packEntry({ name: source.name, modified: stats.mtime, mode: stats.mode }, content, level);
    }
  }
  replaceWhole(path, (write) => writeZip(entries(), write));
}

/** Where an entry goes. A name cannot lead out of the folder. */
export function destinationIn(folder: string, { name }: ZipEntry): string {
  const path = resolve(folder, name);
  if (isWithin(path, folder) && !name.includes("\0")) return path;
  throw dotNetError("io", `Extracting the entry '${name}' would have resulted in a file outside '${folder}'.`);
}

export function extractEntry(entry: ZipEntry, path: string, overwrites: boolean): void {
  currentEngine().checkInterrupt();
  fs.mkdirSync(isFolderEntry(entry) ? path : dirname(path), { recursive: true });
  if (isFolderEntry(entry)) return;
  const content = unpackEntry(entry);
  refuseExisting(path, overwrites);
  if (entryStats(path) !== undefined) fs.unlinkSync(path);
  fs.writeFileSync(path, content, { flag: "wx", mode: entry.mode & PERMISSIONS || undefined });
  fs.utimesSync(path, entry.modified, entry.modified);
}
