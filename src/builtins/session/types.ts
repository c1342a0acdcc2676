import { itemOptionsType, variableType, visibilityType } from "../../runtime/scopes/variable-object.ts";
import type { PsType } from "../../runtime/values/type.ts";

export const sessionTypes: readonly PsType[] = [variableType, itemOptionsType, visibilityType];
