import type { Stats } from "node:fs";
import { entryStats, isHiddenName } from "../../../runtime/drives/disk.ts";
import type { Drive } from "../../../runtime/drives/drive.ts";
import { fileNameOf } from "../../../runtime/drives/path-text.ts";
import { emptyBody, PsType } from "../../../runtime/values/type.ts";
import { PsObject } from "../../../runtime/values/value.ts";
import { fileAttributesType } from "./enums.ts";
import { isReadOnly } from "./permissions.ts";

export const fileSystemInfoType = new PsType("System.IO.FileSystemInfo", emptyBody);
export const fileInfoType = new PsType("System.IO.FileInfo", () => ({ base: fileSystemInfoType }));
export const directoryInfoType = new PsType("System.IO.DirectoryInfo", () => ({ base: fileSystemInfoType }));

/** A FileInfo or a DirectoryInfo. It keeps the status that it first saw, until `refresh`. */
export class FileItem extends PsObject {
  /** The path that its constructor was given, which ToString gives back. */
  declare written?: string;

  constructor(
    public path: string,
    readonly isFolder: boolean,
    /** Of a link itself, and undefined if nothing is there. */
    public stats: Stats | undefined,
    readonly drive?: Drive,
    public name = fileNameOf(path) || path,
  ) {
    super();
  }

  static at(path: string, isFolder: boolean): FileItem {
    return new FileItem(path, isFolder, entryStats(path));
  }

  get type(): PsType {
    return this.isFolder ? directoryInfoType : fileInfoType;
  }

  /** As in .NET, a slash that ended the path as written stays. */
  get fullName(): string {
    return this.written?.endsWith("/") && this.path !== "/" ? `${this.path}/` : this.path;
  }

  get isLink(): boolean {
    return this.stats?.isSymbolicLink() ?? false;
  }

  get exists(): boolean {
    return this.stats !== undefined && (this.isLink || this.stats.isDirectory() === this.isFolder);
  }

  /** The flags of `FileAttributes`, or -1 if nothing is there. */
  get attributes(): number {
    const { stats } = this;
    if (stats === undefined) return -1;
    const { ReadOnly, Hidden, Directory, ReparsePoint, Normal } = fileAttributesType.numbers;
    const flags =
      (isReadOnly(stats) ? ReadOnly : 0) |
      (isHiddenName(this.name) ? Hidden : 0) |
      (stats.isDirectory() || (this.isLink && this.isFolder) ? Directory : 0) |
      (this.isLink ? ReparsePoint : 0);
    return flags || Normal;
  }

  refresh(): void {
    this.stats = entryStats(this.path);
  }

  movedTo(path: string): void {
    this.path = path;
    this.name = fileNameOf(path);
    this.written = undefined;
    this.refresh();
  }

  override toString(): string {
    return this.written ?? this.path;
  }
}
