import type { PsType } from "../../../runtime/values/type.ts";
import "./bigint.ts";
import { bitConverterType } from "./bit-converter.ts";
import { base64OptionsType, convertType } from "./convert.ts";
import { bitOperationsType } from "./integers.ts";
import { mathTypes } from "./math.ts";
import { numberStylesType } from "./parsing.ts";
import { randomType } from "./random.ts";
import { roundingType } from "./reals.ts";

export const numberTypes: readonly PsType[] = [
  ...mathTypes,
  convertType,
  bitConverterType,
  bitOperationsType,
  randomType,
  base64OptionsType,
  numberStylesType,
  roundingType,
];
