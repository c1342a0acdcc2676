import { ScriptCommand } from "../../../runtime/commands/script-command.ts";
import type { Engine } from "../../../runtime/engine.ts";
import { FieldObject } from "../../../runtime/values/field-object.ts";
import { actionPreferenceType, confirmImpactType, preferences } from "../../../runtime/streams/preferences.ts";
import { convert } from "../../../runtime/values/convert.ts";
import { defineEnum } from "../../../runtime/values/define-type.ts";
import { hashtable } from "../../../runtime/values/dictionary.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import type { Value } from "../../../runtime/values/value.ts";
import type { GlobalVariable } from "../../topic.ts";
import { engineIntrinsicsType } from "./execution-context.ts";
import { hostType, versionTable } from "./host.ts";

export const errorViewType = defineEnum("System.Management.Automation.ErrorView", [
  "NormalView",
  "CategoryView",
  "ConciseView",
  "DetailedView",
]);

const fixed = (name: string, value: GlobalVariable["value"]): GlobalVariable => ({ name, value, readOnly: true });
const setting = (name: string, initial: Value, type?: PsType): GlobalVariable => ({
  name,
  type,
  value: () => (type === undefined ? initial : convert(initial, type)),
});

function runningFile({ frame }: Engine): string {
  let { call } = frame;
  while (call !== undefined && !(call.command instanceof ScriptCommand)) call = call.caller.call;
  return (call?.command instanceof ScriptCommand && call.command.block.program.node.span.source.file) || "";
}

/** The variables that belong to the language, and to no topic. */
export const automaticVariables: readonly GlobalVariable[] = [
  fixed("true", () => true),
  fixed("false", () => false),
  fixed("PID", () => process.pid),
  fixed("HOME", ({ environment }) => environment.get("HOME") ?? process.getBuiltinModule("node:os").homedir()),
  fixed("IsLinux", () => process.platform === "linux"),
  fixed("IsMacOS", () => process.platform === "darwin"),
  fixed("IsWindows", () => process.platform === "win32"),
  fixed("IsCoreCLR", () => true),
  fixed("PSEdition", () => "Core"),
  fixed("ShellId", () => "Microsoft.PowerShell"),
  fixed("NestedPromptLevel", () => 0),
  fixed("Host", () => new FieldObject(hostType, {})),
  fixed("ExecutionContext", () => new FieldObject(engineIntrinsicsType, {})),
  fixed("PSVersionTable", versionTable),
  { name: "Error", value: (engine) => engine.errors },
  { name: "PSDefaultParameterValues", value: () => hashtable() },
  ...Object.values(preferences).map(({ variable, initial }) => setting(variable, initial, actionPreferenceType)),
  setting("ConfirmPreference", "High", confirmImpactType),
  setting("WhatIfPreference", false),
  setting("ErrorView", "ConciseView", errorViewType),
  // Code in a file has these two compiled in. This is for asking by name, as Get-Variable and ExpandString do.
  { name: "PSScriptRoot", value: (engine) => runningFile(engine).replace(/\/[^/]*$/, ""), live: true },
  { name: "PSCommandPath", value: runningFile, live: true },
  setting("null", null),
];
