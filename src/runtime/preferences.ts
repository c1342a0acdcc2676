import type { Scope } from "./scopes/scope.ts";
import { variableName } from "./scopes/variable-name.ts";
import { arg } from "./values/arg.ts";
import { defineEnum } from "./values/define-type.ts";
import { dotNetError } from "./values/error.ts";
import type { Value } from "./values/value.ts";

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

/** Suspend belongs to workflows, and Break to the debugger. */
export function toAction(value: Value): ActionPreference {
  const action = actionName.convert(value);
  if (action !== "Suspend" && action !== "Break") return action;
  const error = dotNetError(
    "notSupported",
    `The action preference ${action} is not supported. Use Continue, SilentlyContinue, Ignore, Stop or Inquire.`,
  );
  throw error.endingScript();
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

export function preferenceIn(scope: Scope, name: PreferenceName): ActionPreference {
  const { variable, initial } = preferences[name];
  const value = scope.find(variableName(variable))?.get();
  return value == null ? initial : toAction(value);
}
