import type { PsType } from "../../../runtime/values/type.ts";

export const timeTypes: readonly PsType[] = [];
