import { drivesOf } from "../../runtime/drives/drives.ts";
import { utf8 } from "../../runtime/io/encodings.ts";
import type { Topic } from "../topic.ts";
import { PathInfo } from "../types/io/drives.ts";
import { EncodingObject, encodingType } from "../types/text/encoding.ts";
import { copyItem } from "./copy-item.ts";
import { getDrive, getProvider, newDrive, removeDrive } from "./drive-commands.ts";
import { getChildItem } from "./get-child-item.ts";
import { getContent } from "./get-content.ts";
import { fileHashType, getFileHash } from "./get-file-hash.ts";
import { getItem } from "./get-item.ts";
import { invokeItem } from "./invoke-item.ts";
import { clearItemProperty, getItemProperty, getItemPropertyValue, setItemProperty } from "./item-properties.ts";
import { getLocation, locationShortcuts, popLocation, pushLocation, setLocation } from "./location-commands.ts";
import { moveItem, renameItem } from "./move-item.ts";
import { newItem, newTemporaryFile } from "./new-item.ts";
import { outFile } from "./out-file.ts";
import { joinPath, splitPathCommand } from "./path-commands.ts";
import { pathIntrinsicsType } from "./path-intrinsics.ts";
import { removeItem } from "./remove-item.ts";
import { convertPath, resolvePath, testPath } from "./resolve-path.ts";
import { addContent, clearContent, setContent } from "./set-content.ts";
import { clearItem, setItem } from "./set-item.ts";

export const files: Topic = {
  title: "Files and drives",
  // prettier-ignore
  commands: [
    getChildItem, getItem, newItem, copyItem, moveItem, renameItem, removeItem, setItem, clearItem, invokeItem,
    getContent, setContent, addContent, clearContent, outFile, getFileHash, newTemporaryFile,
    getItemProperty, getItemPropertyValue, setItemProperty, clearItemProperty,
    testPath, joinPath, splitPathCommand, resolvePath, convertPath,
    getLocation, setLocation, pushLocation, popLocation, ...locationShortcuts,
    getDrive, newDrive, removeDrive, getProvider,
  ],
  types: [pathIntrinsicsType, fileHashType],
  variables: [
    { name: "PWD", value: (engine) => new PathInfo(drivesOf(engine).location), live: true },
    { name: "OutputEncoding", value: () => new EncodingObject(utf8), type: encodingType },
  ],
};
