// Finds modules on the disk, without running them.
import { basename, dirname, extname, join } from "node:path";
import { isFile, namesIn } from "../../runtime/drives/disk.ts";
import { pathFolders } from "../../runtime/external/search-path.ts";
import type { Frame } from "../../runtime/frame.ts";
import { Module } from "../../runtime/modules/module.ts";
import { compareVersions, isVersion } from "../../runtime/modules/versions.ts";
import { sameName } from "../../runtime/text/casing.ts";
import { readManifest } from "./manifest.ts";
import { satisfies, type Request } from "./specification.ts";

/** In the order of preference. */
const extensions = [".psd1", ".psm1", ".mjs"];

export function isPath(name: string): boolean {
  return /[\\/]|^\.\.?$|\.(ps[dm]?1|psl|mjs|dll)$/i.test(name);
}

export function defaultModulePath(environment: ReadonlyMap<string, string>): string {
  const data = environment.get("XDG_DATA_HOME") || `${environment.get("HOME") ?? ""}/.local/share`;
  return `${data}/psl/Modules:${data}/powershell/Modules:/usr/local/share/powershell/Modules`;
}

export function moduleAt(path: string, frame: Frame): Module {
  const extension = extname(path);
  return new Module(
    basename(path, extension),
    path,
    extension.toLowerCase() === ".psd1" ? readManifest(path, frame) : undefined,
  );
}

/** The file that is named after a module, in any case. */
function entryIn(folder: string, name: string): string | undefined {
  const names = namesIn(folder);
  for (const extension of extensions) {
    const found = names.find((each) => each.toLowerCase() === name.toLowerCase() + extension);
    if (found !== undefined) return join(folder, found);
  }
  return undefined;
}

/** The files of a module's folder: its versions, newest first, and then the folder's own. */
function filesOfFolder(folder: string): string[] {
  const name = basename(folder);
  const versions = namesIn(folder)
    .filter(isVersion)
    .sort((a, b) => compareVersions(b, a));
  return [...versions.map((version) => join(folder, version)), folder].flatMap((each) => entryIn(each, name) ?? []);
}

export function filesAtPath(path: string): string[] {
  if (isFile(path) && isPath(basename(path))) return [path];
  const inFolder = isVersion(basename(path))
    ? [entryIn(path, basename(dirname(path))) ?? []].flat()
    : filesOfFolder(path);
  return inFolder.length > 0 ? inFolder : extensions.map((extension) => path + extension).filter(isFile);
}

/** The files of the modules in a folder whose names pass the test. */
export function filesUnder(root: string, matches: (name: string) => boolean): string[] {
  return namesIn(root)
    .filter(matches)
    .sort()
    .flatMap((name) => filesOfFolder(join(root, name)));
}

/** The files of the modules on `$env:PSModulePath` whose names pass the test. */
export function filesOnModulePath(frame: Frame, matches: (name: string) => boolean): string[] {
  return pathFolders(frame.engine, "PSModulePath").flatMap((root) => filesUnder(root, matches));
}

/** A relative path starts at `base`, or without one at the current location. */
export function locateModule(request: Request, frame: Frame, base?: string): Module | undefined {
  const { name } = request;
  const isRelative = base !== undefined && !/^([\\/~]|\w+:)/.test(name);
  const atPath = (): string[] =>
    filesAtPath(frame.engine.services.resolvePath(frame, isRelative ? `${base}/${name}` : name));
  const files = isPath(name) ? atPath() : filesOnModulePath(frame, (each) => sameName(each, name));
  for (const file of files) {
    const module = moduleAt(file, frame);
    if (satisfies(module, request)) return module;
  }
  return undefined;
}
