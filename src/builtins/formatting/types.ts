import type { PsType } from "../../runtime/values/type.ts";
import { byteCollectionType } from "./hex/byte-collection.ts";
import { recordTypes } from "./records.ts";
import { styleTypes } from "./style/ps-style.ts";

export const formattingTypes: readonly PsType[] = [byteCollectionType, ...styleTypes, ...Object.values(recordTypes)];
