import { attributeBases, attributeTypes, rangeKindType } from "../../../runtime/binding/attributes.ts";
import { actionPreferenceType, confirmImpactType } from "../../../runtime/preferences.ts";
import { consoleColorType } from "../../../runtime/records.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { errorViewType } from "./variables.ts";

export const automationTypes: readonly PsType[] = [
  ...Object.values(attributeBases),
  ...Object.values(attributeTypes),
  rangeKindType,
  actionPreferenceType,
  confirmImpactType,
  consoleColorType,
  errorViewType,
];
