import { attributeBases, attributeTypes, rangeKindType } from "../../../runtime/binding/attributes.ts";
import { actionPreferenceType, confirmImpactType } from "../../../runtime/streams/preferences.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { cmdletTypes } from "./cmdlet.ts";
import { commandInfoTypes } from "./command-info.ts";
import { errorRecordTypes } from "./error-record.ts";
import { executionContextTypes } from "./execution-context.ts";
import { hostTypes } from "./host.ts";
import { invocationTypes } from "./invocation.ts";
import { parameterInfoTypes } from "./parameter-info.ts";
import { proxyTypes } from "./proxy-command.ts";
import { streamRecordTypes } from "./records.ts";
import { scriptBlockType } from "./script-block.ts";
import { steppablePipelineType } from "./steppable-pipeline.ts";
import { errorViewType } from "./variables.ts";

/** The types of System.Management.Automation. */
export const automationTypes: readonly PsType[] = [
  ...Object.values(attributeBases),
  ...Object.values(attributeTypes),
  ...cmdletTypes,
  ...commandInfoTypes,
  ...errorRecordTypes,
  ...executionContextTypes,
  ...hostTypes,
  ...invocationTypes,
  ...parameterInfoTypes,
  ...proxyTypes,
  ...streamRecordTypes,
  actionPreferenceType,
  confirmImpactType,
  errorViewType,
  rangeKindType,
  scriptBlockType,
  steppablePipelineType,
];
