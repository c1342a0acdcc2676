// The constructors and methods of FileInfo and DirectoryInfo.
import { isFolder } from "../../../runtime/drives/disk.ts";
import { childPath, isWithin } from "../../../runtime/drives/drive.ts";
import { absolutePath } from "../../../runtime/drives/locate.ts";
import { arg } from "../../../runtime/values/arg.ts";
import {
  extendType,
  method,
  type Overload,
  overload,
  type Parameters,
  type Settled,
  tabulate,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { typedArray } from "../../../runtime/values/types.ts";
import { MISSING, type Missing, type Value } from "../../../runtime/values/value.ts";
import { fullPath, onDisk } from "./calls.ts";
import { PathInfo } from "./drives.ts";
import { directoryInfoType, fileInfoType, FileItem, fileSystemInfoType } from "./file-item.ts";
import { FileStream, openingParameters } from "./file-stream.ts";
import { commonProperties, fileProperties, folderProperties } from "./item-properties.ts";
import * as operations from "./operations.ts";
import { LazyItems } from "./lazy-items.ts";

/** A method that may change the item, whose status is then read again. */
function changing<Args extends unknown[]>(
  parameters: readonly [...Parameters<Args>],
  body: (self: FileItem, ...args: Settled<Args>) => Value | void,
): Overload<FileItem> {
  return method<FileItem, Args>(
    parameters,
    onDisk((self, ...args) => {
      const result = body(self, ...args);
      self.refresh();
      return result;
    }),
  );
}

function itemFor(written: string, asFolder: boolean): FileItem {
  const item = FileItem.at(fullPath(written), asFolder);
  item.written = written;
  return item;
}

function creation(asFolder: boolean): { constructors: Overload; convertFrom(value: Value): Value | Missing } {
  return {
    constructors: overload([arg.string], (path) => itemFor(path, asFolder)),
    convertFrom(value) {
      if (value instanceof PathInfo) return itemFor(value.place.path, asFolder);
      return value instanceof FileItem ? itemFor(value.path, asFolder) : value === "" ? null : MISSING;
    },
  };
}

function moving(move: (from: string, to: string, overwrites?: boolean) => void): Overload<FileItem> {
  return changing([arg.string, arg.optional(arg.boolean)], (self, to, overwrites) => {
    move(self.path, fullPath(to), overwrites);
    self.movedTo(fullPath(to));
  });
}

function listing(wanted: operations.Wanted, isLazy: boolean): Overload<FileItem> {
  const type = !wanted.folders ? fileInfoType : wanted.files ? fileSystemInfoType : directoryInfoType;
  return method(
    operations.searchParameters,
    onDisk(({ path: root }, pattern, option) => {
      function* items(): Iterable<FileItem> {
        for (const found of operations.search(root, wanted, pattern, option)) {
          yield FileItem.at(childPath(root, found.path), found.isFolder);
        }
      }
      return isLazy && isFolder(root) ? new LazyItems(items) : typedArray(type, [...items()]);
    }),
  );
}

function createInside({ path }: FileItem, name: string): FileItem {
  const inner = absolutePath(path, name);
  if (isWithin(inner, path)) return operations.createFolder(inner);
  throw dotNetError("argument", `The directory specified, '${name}', is not a subdirectory of '${path}'.`, "path");
}

export const itemTypes = [
  extendType<FileItem>(fileSystemInfoType, () => ({
    properties: commonProperties(),
    methods: {
      Refresh: method([], (self) => self.refresh()),
      CreateAsSymbolicLink: changing(
        [arg.string],
        (self, target) => void operations.createLink(self.path, target, self.isFolder),
      ),
      ResolveLinkTarget: method([arg.boolean], (self, toTheEnd) =>
        operations.resolveLink(self.path, toTheEnd, self.isFolder),
      ),
    },
  })),
  extendType<FileItem>(fileInfoType, () => ({
    ...creation(false),
    properties: fileProperties(),
    methods: {
      ...tabulate(operations.openers, (open) => changing([], ({ path }) => open(path))),
      Open: changing(openingParameters, ({ path }, mode, access) => new FileStream(path, mode, access)),
      CopyTo: changing([arg.string, arg.optional(arg.boolean)], ({ path }, to, overwrites) => {
        operations.copy(path, fullPath(to), overwrites);
        return itemFor(fullPath(to), false);
      }),
      MoveTo: moving(operations.moveFile),
      Replace: changing([arg.string, arg.string], ({ path }, target, backup) => {
        operations.replaceFile(path, fullPath(target), backup === "" ? undefined : fullPath(backup));
        return itemFor(target, false);
      }),
      Delete: changing([], ({ path }) => operations.deleteFile(path)),
    },
  })),
  extendType<FileItem>(directoryInfoType, () => ({
    ...creation(true),
    properties: folderProperties(),
    methods: {
      Create: changing([], ({ path }) => void operations.createFolder(path)),
      CreateSubdirectory: changing([arg.string], createInside),
      MoveTo: moving(operations.moveFolder),
      Delete: changing([arg.optional(arg.boolean)], ({ path }, recursive) => operations.deleteFolder(path, recursive)),
      GetFiles: listing({ files: true, folders: false }, false),
      GetDirectories: listing({ files: false, folders: true }, false),
      GetFileSystemInfos: listing({ files: true, folders: true }, false),
      EnumerateFiles: listing({ files: true, folders: false }, true),
      EnumerateDirectories: listing({ files: false, folders: true }, true),
      EnumerateFileSystemInfos: listing({ files: true, folders: true }, true),
    },
  })),
];
