import type { PsType } from "../../../runtime/values/type.ts";
import { charType, charUnicodeInfoType, unicodeCategoryType } from "./char.ts";
import { stringComparisonType } from "./comparison.ts";
import { compareInfoType, compareOptionsType, numberFormatType, textInfoType } from "./culture-parts.ts";
import { cultureKindsType, cultureType } from "./culture.ts";
import { encodingTypes } from "./encoding.ts";
import { matchContextType, matchInfoType } from "./match-info.ts";
import { matchTypes } from "./match.ts";
import { matchEvaluatorType, regexOptionsType, regexType } from "./regex.ts";
import "./replace-hook.ts";
import { stringBuilderType } from "./string-builder.ts";
import { stringSplitOptionsType } from "./string-split.ts";
import { normalizationFormType, stringType } from "./string.ts";
import { textElementTypes } from "./text-elements.ts";
import { wildcardOptionsType, wildcardPatternType } from "./wildcard-pattern.ts";

export const textTypes: readonly PsType[] = [
  stringType,
  stringSplitOptionsType,
  normalizationFormType,
  stringBuilderType,
  stringComparisonType,
  charType,
  charUnicodeInfoType,
  unicodeCategoryType,
  cultureType,
  numberFormatType,
  textInfoType,
  cultureKindsType,
  compareInfoType,
  compareOptionsType,
  ...textElementTypes,
  ...encodingTypes,
  regexType,
  regexOptionsType,
  matchEvaluatorType,
  ...matchTypes,
  matchInfoType,
  matchContextType,
  wildcardPatternType,
  wildcardOptionsType,
];
