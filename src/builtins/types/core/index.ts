import { errorCategoryType } from "../../../runtime/values/error-record.ts";
import { exceptionTypes } from "../../../runtime/values/exception.ts";
import { whereModeType } from "../../../runtime/values/members/intrinsics.ts";
import { splitOptionsType } from "../../../runtime/values/operators/split.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { generics, types } from "../../../runtime/values/types.ts";
import { delegateTypes } from "./delegates.ts";
import "./exceptions.ts";
import { lazyValueType } from "./lazy-value.ts";
import { memberInfoTypes } from "./member-info.ts";
import { objectTypes } from "./object.ts";
import { languagePrimitivesType } from "./psobject.ts";
import { reflectionTypes } from "./type.ts";

export const coreTypes: readonly PsType[] = [
  ...Object.values(types),
  ...Object.values(generics),
  ...Object.values(exceptionTypes),
  ...objectTypes,
  ...reflectionTypes,
  ...delegateTypes,
  ...memberInfoTypes,
  lazyValueType,
  languagePrimitivesType,
  errorCategoryType,
  splitOptionsType,
  whereModeType,
];
