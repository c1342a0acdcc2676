// The members of `$PSCmdlet`.
import { commonParameters, shouldProcessParameters } from "../../../runtime/binding/common-parameters.ts";
import type { Parameter } from "../../../runtime/binding/parameter.ts";
import type { Call } from "../../../runtime/commands/call.ts";
import { cmdletType, type Cmdlet } from "../../../runtime/commands/cmdlet.ts";
import { confirm, shouldProcess } from "../../../runtime/commands/confirmation.ts";
import { FieldObject } from "../../../runtime/values/field-object.ts";
import type { Progress } from "../../../runtime/host.ts";
import { InvocationInfo, invocationInfoType } from "../../../runtime/commands/invocation-info.ts";
import { InformationRecord, recordTypes } from "../../../runtime/streams/records.ts";
import { PipelineStop } from "../../../runtime/signals.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { toBoolean, toInt32, toText } from "../../../runtime/values/convert.ts";
import {
  defineEnum,
  defineType,
  extendType,
  method,
  property,
  type Overload,
  type PropertyDeclaration,
  type TypeBody,
} from "../../../runtime/values/define-type.ts";
import { PsError } from "../../../runtime/values/error.ts";
import type { ErrorRecord } from "../../../runtime/values/error-record.ts";
import { getMember, invokeMember } from "../../../runtime/values/members.ts";
import type { Reference } from "../../../runtime/values/reference.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { errorRecordArg } from "./error-record.ts";
import { commandIntrinsics, SessionView } from "./execution-context.ts";
import { commandOriginType } from "./invocation.ts";
import { pagingOf, pagingType } from "./paging.ts";
import { progressRecordType } from "./records.ts";

const reasonType = defineEnum("System.Management.Automation.ShouldProcessReason", ["None", "WhatIf"]);

/** What these throw is the script's own error, and no failure of the method. */
const unwrapped = { isScript: true };

/** The record as this command's, wherever it was first caught. */
function adopted(record: ErrorRecord, call: Call): ErrorRecord {
  const copy = Object.assign(record.withException(record.exception), {
    span: undefined,
    invocation: undefined,
    commandId: undefined,
  });
  if (record.invocation !== undefined) copy.commandName = undefined;
  call.claim(copy);
  return copy;
}

function progressOf({ fields }: FieldObject): Progress {
  const count = (value: Value): number | undefined => (toInt32(value) < 0 ? undefined : toInt32(value));
  return {
    id: toInt32(fields.ActivityId),
    parentId: count(fields.ParentActivityId),
    activity: toText(fields.Activity),
    status: toText(fields.StatusDescription),
    operation: toText(fields.CurrentOperation) || undefined,
    percent: count(fields.PercentComplete),
    secondsRemaining: count(fields.SecondsRemaining),
    completed: toText(fields.RecordType) === "Completed",
  };
}

function shouldContinue(call: Call, question: string, yesToAll?: Reference, noToAll?: Reference): boolean {
  if (toBoolean(noToAll?.get())) return false;
  if (toBoolean(yesToAll?.get())) return true;
  const { standingAnswer } = call;
  call.standingAnswer = undefined;
  const answer = confirm(call, question);
  if (call.standingAnswer !== undefined) (answer ? yesToAll : noToAll)?.set(true);
  call.standingAnswer = standingAnswer;
  return answer;
}

const session = ({ call }: Cmdlet): SessionView => new SessionView(call.caller);
const pathMethod = (name: string): Overload<Cmdlet> =>
  method([arg.value, arg.rest(arg.value)], (self: Cmdlet, path, rest) =>
    invokeMember(getMember(session(self), "Path"), name, [path, ...rest]),
  );

const namesOf = (parameters: () => readonly Parameter[]): PropertyDeclaration =>
  property(arg.strings, () => parameters().map(({ name }) => name));

const commonNames = (): TypeBody => ({
  staticProperties: {
    CommonParameters: namesOf(commonParameters),
    OptionalCommonParameters: namesOf(shouldProcessParameters),
  },
});

extendType<Cmdlet>(cmdletType, () => ({
  staticProperties: commonNames().staticProperties,
  properties: {
    PagingParameters: property(arg.of(pagingType), ({ call }) => pagingOf(call)),
    ParameterSetName: property(arg.string, ({ call }) => call.parameterSet),
    MyInvocation: property(arg.of(invocationInfoType), ({ call }) => new InvocationInfo(call.invocation.span, call)),
    SessionState: property(arg.value, session),
    InvokeCommand: property(arg.value, () => commandIntrinsics),
    Host: property(arg.value, ({ call }) => call.engine.global.get("Host")),
    CommandOrigin: property(arg.of(commandOriginType), () => commandOriginType.of("Internal")),
    Stopping: property(arg.boolean, () => false),
  },
  methods: {
    WriteObject: method(
      [arg.value, arg.optional(arg.boolean)],
      ({ call }, value, unrolls) => (unrolls ? call.writeEach(value) : call.write(value ?? null)),
      unwrapped,
    ),
    WriteError: method(
      [errorRecordArg],
      ({ call }, record) => stopping(call, () => call.writeError(adopted(record, call))),
      unwrapped,
    ),
    WriteWarning: method([arg.string], ({ call }, text) => call.writeWarning(text), unwrapped),
    WriteVerbose: method([arg.string], ({ call }, text) => call.writeVerbose(text), unwrapped),
    WriteDebug: method([arg.string], ({ call }, text) => call.writeDebug(text), unwrapped),
    WriteInformation: [
      method(
        [arg.instance(recordTypes.information, InformationRecord)],
        ({ call }, record) => call.writeInformation(record),
        unwrapped,
      ),
      method(
        [arg.value, arg.strings],
        ({ call }, data, tags) => call.writeInformation(new InformationRecord(data, tags, call.command.name)),
        unwrapped,
      ),
    ],
    WriteProgress: method([arg.instance(progressRecordType, FieldObject)], ({ call }, record) =>
      call.writeProgress(progressOf(record)),
    ),
    ThrowTerminatingError: method([errorRecordArg], ({ call }, record): never => {
      throw new PipelineStop(call, new PsError(adopted(record, call)));
    }),
    ShouldProcess: [
      method([arg.string, arg.optional(arg.string)], ({ call }, target, action) => call.shouldProcess(target, action)),
      method(
        [arg.string, arg.string, arg.string, arg.optional(arg.reference)],
        ({ call }, description, question, _, reason) => {
          const goesAhead = shouldProcess(call, description, question);
          reason?.set(
            reasonType.of(!goesAhead && toBoolean(call.frame.scope.get("WhatIfPreference")) ? "WhatIf" : "None"),
          );
          return goesAhead;
        },
      ),
    ],
    ShouldContinue: method(
      [arg.string, arg.string, arg.optional(arg.reference), arg.optional(arg.reference)],
      ({ call }, question, caption, yes, no) =>
        shouldContinue(call, [caption, question].filter(Boolean).join("\n"), yes, no),
    ),
    GetVariableValue: method(
      [arg.string, arg.optional(arg.value)],
      (self, name, fallback) => session(self).variable(name)?.get() ?? fallback ?? null,
    ),
    GetUnresolvedProviderPathFromPSPath: pathMethod("GetUnresolvedProviderPathFromPSPath"),
    GetResolvedProviderPathFromPSPath: pathMethod("GetResolvedProviderPathFromPSPath"),
    CurrentProviderLocation: pathMethod("CurrentProviderLocation"),
  },
}));

/** Under `-ErrorAction Stop` the command itself ends, so a `catch` inside it does not see the error. */
function stopping(call: Call, write: () => void): void {
  try {
    write();
  } catch (thrown) {
    throw thrown instanceof PsError ? new PipelineStop(call, thrown) : thrown;
  }
}

export const cmdletTypes = [cmdletType, defineType("System.Management.Automation.Cmdlet", commonNames), reasonType];
