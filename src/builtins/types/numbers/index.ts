import type { PsType } from "../../../runtime/values/type.ts";

export const numberTypes: readonly PsType[] = [];
