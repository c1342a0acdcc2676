import { lazy } from "../lazy.ts";
import { actionPreferenceType } from "../streams/preferences.ts";
import type { PsType } from "../values/type.ts";
import { types } from "../values/types.ts";
import { ALL_SETS, Parameter, type Validator } from "./parameter.ts";
import { validateAtLeast, validateVariableName } from "./validators.ts";

function common(name: string, alias: string, type: PsType, help: string, ...validators: Validator[]): Parameter {
  return new Parameter({ name, aliases: [alias], type, uses: [], help, validators }, () => ALL_SETS, true);
}

const action = (stream: string, alias: string): Parameter =>
  common(`${stream}Action`, alias, actionPreferenceType, `What to do with the ${stream.toLowerCase()} stream.`);

const variable = (name: string, alias: string, what: string): Parameter =>
  common(`${name}Variable`, alias, types.string, `Also keeps ${what} in this variable.`, validateVariableName);

/** What every built-in and advanced function takes. */
export const commonParameters = lazy((): readonly Parameter[] => [
  common("Verbose", "vb", types.switch, "Shows verbose messages."),
  common("Debug", "db", types.switch, "Shows debug messages."),
  action("Error", "ea"),
  action("Warning", "wa"),
  action("Information", "infa"),
  action("Progress", "proga"),
  variable("Error", "ev", "errors"),
  variable("Warning", "wv", "warnings"),
  variable("Information", "iv", "information records"),
  variable("Out", "ov", "the output"),
  common("OutBuffer", "ob", types.int32, "Holds back this many objects at a time.", validateAtLeast(0)),
  variable("Pipeline", "pv", "the current output object"),
]);

export const shouldProcessParameters = lazy((): readonly Parameter[] => [
  common("WhatIf", "wi", types.switch, "Says what would happen, and changes nothing."),
  common("Confirm", "cf", types.switch, "Asks before each change."),
]);

function paging(name: string, type: PsType, help: string): Parameter {
  return new Parameter({ name, type, uses: [], help }, () => ALL_SETS, true);
}

export const pagingParameters = lazy((): readonly Parameter[] => [
  paging("IncludeTotalCount", types.switch, "Also gives the number of objects in all."),
  paging("Skip", types.uint64, "How many objects to leave out at the start."),
  paging("First", types.uint64, "How many objects to give."),
]);
