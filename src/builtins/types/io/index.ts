import type { PsType } from "../../../runtime/values/type.ts";

export const ioTypes: readonly PsType[] = [];
