import { errorCategoryType } from "../../../runtime/values/error-record.ts";
import { exceptionTypes } from "../../../runtime/values/exception.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { generics, types } from "../../../runtime/values/types.ts";

export const coreTypes: readonly PsType[] = [
  ...Object.values(types),
  ...Object.values(generics),
  ...Object.values(exceptionTypes),
  errorCategoryType,
];
