import { itemOptionsType, variableType, visibilityType } from "../../runtime/scopes/variable-object.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { moduleInfoType } from "../modules/module-type.ts";
import { commandTypesType } from "./get-command.ts";

export const sessionTypes: readonly PsType[] = [
  variableType,
  itemOptionsType,
  visibilityType,
  commandTypesType,
  moduleInfoType,
];
