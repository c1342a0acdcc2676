import type { PsType } from "../../../runtime/values/type.ts";
import { binaryTypes } from "./binary.ts";
import { driveTypes } from "./drives.ts";
import { ioEnums } from "./enums.ts";
import { directoryType, fileType } from "./file.ts";
import { itemTypes } from "./file-info.ts";
import { fileStreamType } from "./file-stream.ts";
import { memoryStreamType } from "./memory-stream.ts";
import { pathType } from "./path.ts";
import { readerTypes } from "./readers.ts";
import { streamType } from "./stream.ts";
import { writerTypes } from "./writers.ts";

export const ioTypes: readonly PsType[] = [
  fileType,
  directoryType,
  pathType,
  ...itemTypes,
  ...driveTypes,
  streamType,
  fileStreamType,
  memoryStreamType,
  ...readerTypes,
  ...writerTypes,
  ...binaryTypes,
  ...ioEnums,
];
