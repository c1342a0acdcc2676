import type { PsType } from "../../runtime/values/type.ts";
import { automationTypes } from "./automation/index.ts";
import { collectionTypes } from "./collections/index.ts";
import { coreTypes } from "./core/index.ts";
import { ioTypes } from "./io/index.ts";
import { numberTypes } from "./numbers/index.ts";
import { syntaxTypes } from "./syntax/index.ts";
import { systemTypes } from "./system/index.ts";
import { textTypes } from "./text/index.ts";
import { timeTypes } from "./time/index.ts";
import { xmlTypes } from "./xml/index.ts";

/** The types that belong to no topic. */
export const builtinTypes: readonly PsType[] = [
  ...coreTypes,
  ...numberTypes,
  ...collectionTypes,
  ...textTypes,
  ...timeTypes,
  ...systemTypes,
  ...ioTypes,
  ...automationTypes,
  ...syntaxTypes,
  ...xmlTypes,
];
