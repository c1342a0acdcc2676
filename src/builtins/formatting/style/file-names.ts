// A file's name in the colour of its kind.
import { currentEngine } from "../../../runtime/engine.ts";
import { toText } from "../../../runtime/values/convert.ts";
import { extendType } from "../../../runtime/values/define-type.ts";
import { getMember } from "../../../runtime/values/members.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { fileSystemInfoType } from "../../types/io/file-item.ts";
import { painted } from "../printing/cells.ts";
import { Style } from "./style.ts";

function sequenceFor(item: Value, { fileInfo, extensions }: Style): string {
  const mode = toText(getMember(item, "UnixMode"));
  if (mode.startsWith("l")) return fileInfo.SymbolicLink;
  if (mode.startsWith("d")) return fileInfo.Directory;
  const byExtension = extensions.get(toText(getMember(item, "Extension")).toLowerCase());
  return byExtension ?? (mode.includes("x") ? fileInfo.Executable : "");
}

export function fileName(item: Value, style?: Style): string {
  return painted(toText(getMember(item, "Name")), style === undefined ? "" : sequenceFor(item, style));
}

export function nameAndTarget(item: Value, style?: Style): string {
  const target = getMember(item, "LinkTarget");
  return fileName(item, style) + (target == null ? "" : ` -> ${toText(target)}`);
}

/** Gives files the `NameString` that scripts' own listings read. */
export const namedFileType: PsType = extendType(fileSystemInfoType, () => ({
  properties: {
    NameString: {
      kind: "CodeProperty",
      type: types.string,
      hidden: true,
      get: (item) => nameAndTarget(item, currentEngine().attached(Style)),
    },
  },
}));
