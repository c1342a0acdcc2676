import { defineCommand } from "../../runtime/commands/define-command.ts";
import { FieldType } from "../../runtime/values/field-object.ts";
import {
  callStack,
  functionNameOf,
  InvocationInfo,
  invocationInfoType,
  type StackEntry,
} from "../../runtime/commands/invocation-info.ts";
import { toText } from "../../runtime/values/convert.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";
import { placeOf } from "../types/automation/invocation.ts";

export const stackFrameType = new FieldType("System.Management.Automation.CallStackFrame", () => ({
  Command: types.string,
  Arguments: types.string,
  Location: types.string,
  FunctionName: types.string,
  ScriptName: types.string,
  ScriptLineNumber: types.int32,
  InvocationInfo: invocationInfoType,
}));

function describe(entry: StackEntry): Value {
  const { call, span } = entry;
  const file = span?.source.file;
  const { line } = placeOf(span);
  const named = Array.from(
    call?.boundParameters.entries() ?? [],
    ([name, value]) => `${toText(name)}=${toText(value)}`,
  );
  const fields = {
    Command: call?.command.name || "<ScriptBlock>",
    Arguments: `{${[...named, ...(call?.binding?.leftover ?? []).map((value) => toText(value))].join(", ")}}`,
    Location: file === undefined ? "<No file>" : `${file.replace(/.*\//, "")}: line ${line}`,
    FunctionName: functionNameOf(entry),
    ScriptName: file,
    ScriptLineNumber: line,
    InvocationInfo: new InvocationInfo(call?.invocation.span, call),
  };
  return stackFrameType.make(fields, `at ${fields.FunctionName}, ${file ?? "<No file>"}: line ${line}`);
}

export const getCallStack = defineCommand({
  name: "Get-PSCallStack",
  aliases: ["gcs"],
  summary: "Lists the functions and scripts that are running, innermost first.",
  parameters: {},
  outputTypes: [stackFrameType.fullName],
  examples: [
    {
      about: "Find out who called.",
      code: "function Get-Caller { (Get-PSCallStack)[1].Command }\nfunction Start-Work { Get-Caller }\nStart-Work",
      output: "Start-Work",
    },
  ],
  process(_, call) {
    for (const entry of callStack(call.frame, call.invocation.span)) call.write(describe(entry));
  },
});
