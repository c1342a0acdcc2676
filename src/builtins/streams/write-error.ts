import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { callStack, InvocationInfo, scriptStackTrace } from "../../runtime/commands/invocation-info.ts";
import { arg } from "../../runtime/values/arg.ts";
import { errorCategoryType, ErrorRecord } from "../../runtime/values/error-record.ts";
import { exceptionTypes, PsException } from "../../runtime/values/exception.ts";
import { types } from "../../runtime/values/types.ts";

const fromParts = ["NoException", "WithException"];

export const writeError = defineCommand({
  name: "Write-Error",
  summary: "Reports an error, and lets the script go on.",
  defaultSet: "NoException",
  parameters: {
    Exception: {
      type: arg.instance(types.exception, PsException),
      sets: ["WithException"],
      position: 0,
      mandatory: true,
      help: "The exception to report.",
    },
    Message: {
      type: arg.string,
      sets: { NoException: { position: 0, mandatory: true, byValue: true }, WithException: {} },
      aliases: ["Msg"],
      allows: ["null", "emptyString"],
      help: "What went wrong.",
    },
    ErrorRecord: {
      type: arg.instance(types.errorRecord, ErrorRecord),
      sets: ["ErrorRecord"],
      position: 0,
      mandatory: true,
      help: "A record to report again.",
    },
    Category: { type: arg.enum(errorCategoryType), sets: fromParts, help: "The kind of error." },
    ErrorId: { type: arg.string, sets: fromParts, help: "A name by which scripts can know the error." },
    TargetObject: { type: arg.value, sets: fromParts, help: "What was being worked on." },
    RecommendedAction: { type: arg.string, help: "What the user can do about it." },
    CategoryActivity: { type: arg.string, aliases: ["Activity"], help: "What was being done." },
    CategoryReason: { type: arg.string, aliases: ["Reason"], help: "Why it failed." },
    CategoryTargetName: { type: arg.string, aliases: ["TargetName"], help: "The name of the target." },
    CategoryTargetType: { type: arg.string, aliases: ["TargetType"], help: "The type of the target." },
  },
  examples: [
    {
      about: "Turn the error into one that can be caught.",
      code: "try { Write-Error 'no such user' -ErrorAction Stop } catch { \"caught: $_\" }",
      output: "caught: no such user",
    },
  ],
  process(args, call) {
    const { Message, Exception } = args;
    const exception =
      Exception ?? new PsException(exceptionTypes.writeError, Message ?? "The Write-Error cmdlet reported an error.");
    const record =
      args.ErrorRecord === undefined
        ? new ErrorRecord(exception, args.ErrorId || exception.type.fullName, args.Category, args.TargetObject ?? null)
        : copyOf(args.ErrorRecord);
    const message = Exception !== undefined && Message ? Message : record.details?.message;
    if (message || args.RecommendedAction) {
      record.details = { message: message ?? "", recommendedAction: args.RecommendedAction };
    }
    record.reason = args.CategoryReason ?? record.reason;
    record.targetName = args.CategoryTargetName ?? record.targetName;
    record.targetType = args.CategoryTargetType ?? record.targetType;
    blameCaller(record, call);
    record.commandName = args.CategoryActivity ?? call.command.name;
    call.writeError(record);
  },
});

function copyOf(record: ErrorRecord): ErrorRecord {
  const { exception, id, category, target, details, reason, targetName, targetType } = record;
  return Object.assign(new ErrorRecord(exception, id, category, target), { details, reason, targetName, targetType });
}

/** The error is that of the function or script that reports it. A function's is marked where it was called. */
function blameCaller(record: ErrorRecord, call: Call): void {
  const [innermost] = callStack(call.frame, call.invocation.span);
  const caller = innermost?.call;
  const isFunction = caller?.command.kind === "Function" || caller?.command.kind === "Filter";
  record.span = (isFunction ? caller.invocation.span : undefined) ?? call.invocation.span;
  record.invocation = new InvocationInfo(record.span, caller);
  record.commandId = caller?.command.name || undefined;
  record.scriptStackTrace = scriptStackTrace(call.frame, call.invocation.span);
}
