// How Get-ChildItem goes through a tree of folders.
import type { Dirent } from "node:fs";
import type { Call } from "../../runtime/commands/call.ts";
import { entryStats, isHiddenName, listFolder, targetStats } from "../../runtime/drives/disk.ts";
import { childPath, type Drive } from "../../runtime/drives/drive.ts";
import type { TextMatcher } from "../../runtime/text/wildcard.ts";
import { FileItem } from "../types/io/file-item.ts";
import { trying } from "./failures.ts";

export interface WalkOptions {
  /** How many levels below the first to enter. */
  readonly depth: number;
  /** Whether a folder's content comes straight after it, and not after everything beside it. */
  readonly isDepthFirst: boolean;
  readonly showsHidden: boolean;
  readonly showsFiles: boolean;
  readonly showsFolders: boolean;
  readonly followsLinks: boolean;
  /** Whether a folder that a wildcard matched is listed by its content, and not as itself. */
  readonly opensMatches: boolean;
  /** Writes paths relative to the first folder, instead of items. */
  readonly writesNames: boolean;
  readonly matchesName: TextMatcher;
  readonly matchesItem: ((item: FileItem) => boolean) | undefined;
}

export class FolderWalk {
  /** The folders that have been entered, kept only where links could lead round in a circle. */
  private readonly visited = new Set<string>();

  constructor(
    private readonly call: Call,
    private readonly drive: Drive,
    private readonly options: WalkOptions,
  ) {}

  list(folder: string, prefix = "", level = 0): void {
    const { call, options } = this;
    call.engine.checkInterrupt();
    if (options.followsLinks && !this.visit(folder)) {
      return call.writeWarning(`Skip already-visited directory ${folder}.`);
    }
    const listing = trying(call, "Dir*Error", () => listFolder(folder));
    if (listing === undefined) return;
    for (const entry of listing.folders) {
      if (options.showsFolders) this.offer(folder, entry.name, true, prefix);
      if (options.isDepthFirst) this.enter(folder, entry, prefix, level);
    }
    if (options.showsFiles) for (const entry of listing.files) this.offer(folder, entry.name, false, prefix);
    if (!options.isDepthFirst) for (const entry of listing.folders) this.enter(folder, entry, prefix, level);
  }

  /** Writes one entry, if it passes the filters. */
  offer(folder: string, name: string, isFolder: boolean, prefix: string): void {
    const { showsHidden, matchesName, matchesItem, writesNames } = this.options;
    if ((!showsHidden && isHiddenName(name)) || !matchesName(name)) return;
    if (writesNames && matchesItem === undefined) return this.call.output.write(prefix + name);
    const path = childPath(folder, name);
    const item = new FileItem(path, isFolder, entryStats(path), this.drive, name);
    if (matchesItem === undefined || matchesItem(item)) this.call.output.write(writesNames ? prefix + name : item);
  }

  private enter(parent: string, entry: Dirent, prefix: string, level: number): void {
    const { depth, showsHidden, followsLinks } = this.options;
    const { name } = entry;
    if (level >= depth || (!showsHidden && isHiddenName(name)) || (!followsLinks && entry.isSymbolicLink())) return;
    const folder = childPath(parent, name);
    // A later stage may have removed or moved the folder when it was written.
    if (this.options.showsFolders && entryStats(folder) === undefined) return;
    this.list(folder, `${prefix}${name}/`, level + 1);
  }

  private visit(folder: string): boolean {
    const stats = targetStats(folder);
    const identity = `${stats?.dev}:${stats?.ino}`;
    const isNew = !this.visited.has(identity);
    this.visited.add(identity);
    return isNew;
  }
}
