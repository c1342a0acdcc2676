import { emptyBody, PsType } from "../values/type.ts";
import { PsObject } from "../values/value.ts";

export const providerNames = ["Alias", "Environment", "FileSystem", "Function", "Variable"] as const;
export type ProviderName = (typeof providerNames)[number];

export const providerType = new PsType("System.Management.Automation.ProviderInfo", emptyBody);
export const driveType = new PsType("System.Management.Automation.PSDriveInfo", emptyBody);

/** What a drive holds: files, or one of the session's flat tables of names. */
export class Provider extends PsObject {
  constructor(readonly name: ProviderName) {
    super();
  }

  get type(): PsType {
    return providerType;
  }

  override toString(): string {
    return `Microsoft.PowerShell.Core\\${this.name}`;
  }
}

export class Drive extends PsObject {
  /** Where the session last was on this drive, which a bare `Name:` means. */
  lastLocation: string;

  constructor(
    readonly name: string,
    readonly provider: Provider,
    /** A folder with no trailing slash, `/`, or empty for a drive of names. */
    readonly root: string,
    public description = "",
    /** The root as the user wrote it. */
    readonly shownRoot = root,
  ) {
    super();
    this.lastLocation = root;
  }

  get type(): PsType {
    return driveType;
  }

  get holdsFiles(): boolean {
    return this.provider.name === "FileSystem";
  }

  override toString(): string {
    return this.name;
  }
}

/** Whether `path` is `folder` or lies under it. Both are absolute and normalised. */
export function isWithin(path: string, folder: string): boolean {
  return folder === "/" || path === folder || (path.startsWith(folder) && path[folder.length] === "/");
}

export function childPath(folder: string, name: string): string {
  return folder === "/" || folder === "" ? folder + name : `${folder}/${name}`;
}

/** What a user's path means. Nothing need exist there. */
export class Place {
  constructor(
    readonly drive: Drive,
    /** An absolute file system path, or a name on a drive of names, where the root is empty. */
    readonly path: string,
    /** Whether it was written with its provider, as in `FileSystem::/tmp`. */
    readonly isQualified = false,
  ) {}

  get name(): string {
    return this.drive.holdsFiles ? this.path.slice(this.path.lastIndexOf("/") + 1) : this.path;
  }

  /** The path with its provider, which means the same in every location. */
  get psPath(): string {
    return `${this.drive.provider.toString()}::${this.path}`;
  }

  child(name: string): Place {
    return new Place(this.drive, childPath(this.path, name), this.isQualified);
  }

  /** The path by way of its drive, as Get-Location and Resolve-Path show it. */
  toString(): string {
    const { drive, path } = this;
    if (this.isQualified) return this.psPath;
    if (drive.name === "/" || (drive.holdsFiles && !isWithin(path, drive.root))) return path;
    return `${drive.name}:/${path.slice(drive.root.length).replace(/^\//, "")}`;
  }
}
