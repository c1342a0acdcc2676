import type { PsType } from "../../../runtime/values/type.ts";

export const textTypes: readonly PsType[] = [];
