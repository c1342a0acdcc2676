import { extendType } from "../../../runtime/values/define-type.ts";
import { directoryInfoType, fileInfoType, type FileItem, fileSystemInfoType } from "./file-item.ts";
import { commonProperties, fileProperties, folderProperties } from "./item-properties.ts";

export const itemTypes = [
  extendType<FileItem>(fileSystemInfoType, () => ({ properties: commonProperties() })),
  extendType<FileItem>(fileInfoType, () => ({ properties: fileProperties() })),
  extendType<FileItem>(directoryInfoType, () => ({ properties: folderProperties() })),
];
