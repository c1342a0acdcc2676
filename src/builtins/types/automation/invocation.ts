import { spanText, type Span } from "../../../lexer/source.ts";
import { boundParametersOf } from "../../../runtime/binding/bound-parameters.ts";
import { invocationInfoType, positionMessage, type InvocationInfo } from "../../../runtime/commands/invocation-info.ts";
import { commandInfoType } from "../../../runtime/commands/command.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { defineEnum, extendType, property } from "../../../runtime/values/define-type.ts";
import { PsList } from "../../../runtime/values/list.ts";
import { types } from "../../../runtime/values/types.ts";

export const commandOriginType = defineEnum("System.Management.Automation.CommandOrigin", ["Runspace", "Internal"]);

export function placeOf(span: Span | undefined): { line: number; column: number } {
  return span?.source.locate(span.start) ?? { line: 0, column: 0 };
}

function folderOf(file: string | undefined): string {
  return file === undefined ? "" : process.getBuiltinModule("node:path").dirname(file);
}

function lineOf({ span }: InvocationInfo): string {
  return span?.source.line(placeOf(span).line) ?? "";
}

extendType<InvocationInfo>(invocationInfoType, () => ({
  properties: {
    MyCommand: property(arg.of(commandInfoType), ({ call }) => call?.command ?? null),
    BoundParameters: property(arg.dictionary, ({ call }) => call?.boundParameters ?? boundParametersOf(undefined)),
    UnboundArguments: property(
      arg.value,
      ({ call }) => new PsList(types.arrayList, [...(call?.binding?.leftover ?? [])]),
    ),
    ScriptLineNumber: property(arg.int32, ({ span }) => placeOf(span).line),
    OffsetInLine: property(arg.int32, ({ span }) => placeOf(span).column),
    ScriptName: property(arg.string, ({ span }) => span?.source.file ?? ""),
    Line: property(arg.string, lineOf),
    Statement: property(arg.string, ({ span }) => (span === undefined ? "" : spanText(span))),
    PositionMessage: property(arg.string, ({ span }) => (span === undefined ? "" : positionMessage(span))),
    PSScriptRoot: property(arg.string, ({ span }) => folderOf(span?.source.file)),
    PSCommandPath: property(arg.string, ({ span }) => span?.source.file ?? null),
    InvocationName: property(arg.string, ({ call }) => call?.invocationName ?? ""),
    PipelineLength: property(arg.int32, ({ call }) => call?.pipelineLength ?? 0),
    PipelinePosition: property(arg.int32, ({ call }) => call?.position ?? 0),
    ExpectingInput: property(arg.boolean, ({ call }) => call?.expectsInput ?? false),
    CommandOrigin: property(arg.of(commandOriginType), ({ call, span }) =>
      commandOriginType.of(call !== undefined && span?.source.file === undefined ? "Runspace" : "Internal"),
    ),
  },
}));

export const invocationTypes = [invocationInfoType, commandOriginType];
