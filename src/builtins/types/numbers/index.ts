import type { PsType } from "../../../runtime/values/type.ts";
import "./bigint.ts";
import { bitConverterType, sizeTypes } from "./bit-converter.ts";
import { bufferType } from "./buffer.ts";
import { complexType } from "./complex.ts";
import { base64OptionsType, convertType } from "./convert.ts";
import { bitOperationsType } from "./integers.ts";
import { mathTypes } from "./math.ts";
import { numberStylesType } from "./parsing.ts";
import { drawingTypes } from "./point.ts";
import { randomType } from "./random.ts";
import { roundingType } from "./reals.ts";
import { vectorTypes } from "./vectors.ts";

export const numberTypes: readonly PsType[] = [
  ...mathTypes,
  ...sizeTypes,
  ...vectorTypes,
  bufferType,
  complexType,
  ...drawingTypes,
  convertType,
  bitConverterType,
  bitOperationsType,
  randomType,
  base64OptionsType,
  numberStylesType,
  roundingType,
];
