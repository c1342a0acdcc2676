import { defineEnum } from "../../../runtime/values/define-type.ts";

const flags = { flags: true };

// prettier-ignore
export const fileAttributesType = defineEnum("System.IO.FileAttributes", {
  None: 0, ReadOnly: 1, Hidden: 2, System: 4, Directory: 16, Archive: 32, Device: 64, Normal: 128, Temporary: 256,
  SparseFile: 512, ReparsePoint: 1024, Compressed: 2048, Offline: 4096, NotContentIndexed: 8192, Encrypted: 16384,
  IntegrityStream: 32768, NoScrubData: 131072,
}, flags);

// prettier-ignore
export const unixFileModeType = defineEnum("System.IO.UnixFileMode", {
  None: 0, OtherExecute: 1, OtherWrite: 2, OtherRead: 4, GroupExecute: 8, GroupWrite: 16, GroupRead: 32,
  UserExecute: 64, UserWrite: 128, UserRead: 256, StickyBit: 512, SetGroup: 1024, SetUser: 2048,
}, flags);

export const fileModeType = defineEnum("System.IO.FileMode", {
  CreateNew: 1,
  Create: 2,
  Open: 3,
  OpenOrCreate: 4,
  Truncate: 5,
  Append: 6,
});
export const fileAccessType = defineEnum("System.IO.FileAccess", { Read: 1, Write: 2, ReadWrite: 3 }, flags);
export const fileShareType = defineEnum(
  "System.IO.FileShare",
  { None: 0, Read: 1, Write: 2, ReadWrite: 3, Delete: 4, Inheritable: 16 },
  flags,
);
export const seekOriginType = defineEnum("System.IO.SeekOrigin", ["Begin", "Current", "End"]);
export const searchOptionType = defineEnum("System.IO.SearchOption", ["TopDirectoryOnly", "AllDirectories"]);
export const pathTypeType = defineEnum("Microsoft.PowerShell.Commands.TestPathType", ["Any", "Container", "Leaf"]);

export const ioEnums = [
  fileAttributesType,
  unixFileModeType,
  fileModeType,
  fileAccessType,
  fileShareType,
  seekOriginType,
  searchOptionType,
  pathTypeType,
];
