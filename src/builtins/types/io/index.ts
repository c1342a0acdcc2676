import type { PsType } from "../../../runtime/values/type.ts";
import { driveTypes } from "./drives.ts";
import { ioEnums } from "./enums.ts";
import { itemTypes } from "./file-info.ts";
import { streamType } from "./stream.ts";

export const ioTypes: readonly PsType[] = [...ioEnums, ...itemTypes, ...driveTypes, streamType];
