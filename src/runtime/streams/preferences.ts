import type { Scope } from "../scopes/scope.ts";
import { variableName, type VariableName } from "../scopes/variable-name.ts";
import { arg } from "../values/arg.ts";
import { defineEnum } from "../values/define-type.ts";
import { dotNetError, psError } from "../values/error.ts";
import { exceptionTypes } from "../values/exception.ts";
import type { Value } from "../values/value.ts";

const actions = { SilentlyContinue: 0, Stop: 1, Continue: 2, Inquire: 3, Ignore: 4, Suspend: 5, Break: 6 };
export type ActionPreference = keyof typeof actions;

export const actionPreferenceType = defineEnum("System.Management.Automation.ActionPreference", actions);
export const confirmImpactType = defineEnum("System.Management.Automation.ConfirmImpact", {
  None: 0,
  Low: 1,
  Medium: 2,
  High: 3,
});
const actionName = arg.enum(actionPreferenceType);

/** Why psl cannot take an action, if it cannot: Suspend belongs to workflows, and Break to the debugger. */
function refusalOf(action: ActionPreference): string | undefined {
  if (action !== "Suspend" && action !== "Break") return undefined;
  return `The action preference ${action} is not supported. Use Continue, SilentlyContinue, Ignore, Stop or Inquire.`;
}

export function toAction(value: Value): ActionPreference {
  const action = actionName.convert(value);
  const refusal = refusalOf(action);
  if (refusal === undefined) return action;
  throw dotNetError("notSupported", refusal).endingScript();
}

/** A global preference that could not be obeyed would break every later command, so it is refused at once. */
export function checkGlobalAction(value: Value): void {
  const refusal = refusalOf(actionName.convert(value));
  if (refusal === undefined) return;
  throw psError(refusal, {
    id: "RuntimeException",
    type: exceptionTypes.argumentTransformationMetadata,
    category: "MetadataError",
  });
}

/** For each stream: the variable that says what happens to it, the common parameter that overrides that, the default. */
export const preferences = {
  error: { variable: "ErrorActionPreference", parameter: "ErrorAction", initial: "Continue" },
  warning: { variable: "WarningPreference", parameter: "WarningAction", initial: "Continue" },
  verbose: { variable: "VerbosePreference", parameter: "Verbose", initial: "SilentlyContinue" },
  debug: { variable: "DebugPreference", parameter: "Debug", initial: "SilentlyContinue" },
  information: { variable: "InformationPreference", parameter: "InformationAction", initial: "SilentlyContinue" },
  progress: { variable: "ProgressPreference", parameter: "ProgressAction", initial: "Continue" },
} as const;

export type PreferenceName = keyof typeof preferences;

const variableNames: Partial<Record<PreferenceName, VariableName>> = {};

export function preferenceIn(scope: Scope, name: PreferenceName): ActionPreference {
  const { variable, initial } = preferences[name];
  const value = scope.find((variableNames[name] ??= variableName(variable)))?.get();
  return value == null ? initial : toAction(value);
}
