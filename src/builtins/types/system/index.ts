import type { PsType } from "../../../runtime/values/type.ts";

export const systemTypes: readonly PsType[] = [];
