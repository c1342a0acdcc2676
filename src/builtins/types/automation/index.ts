import type { PsType } from "../../../runtime/values/type.ts";

export const automationTypes: readonly PsType[] = [];
