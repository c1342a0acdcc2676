import type { PsType } from "../../../runtime/values/type.ts";

export const collectionTypes: readonly PsType[] = [];
