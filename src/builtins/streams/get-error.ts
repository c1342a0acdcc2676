import { validateAtLeast } from "../../runtime/binding/validators.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { ErrorRecord } from "../../runtime/values/error-record.ts";
import { PsException } from "../../runtime/values/exception.ts";
import { typeNamesOf } from "../../runtime/values/members.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";

export const getError = defineCommand({
  name: "Get-Error",
  aliases: ["gerr"],
  summary: "Shows all that is known of the latest errors.",
  defaultSet: "Newest",
  parameters: {
    InputObject: {
      type: arg.value,
      sets: ["Error"],
      position: 0,
      byValue: true,
      help: "The error records or exceptions to show.",
    },
    Newest: {
      type: arg.int32,
      sets: ["Newest"],
      default: 1,
      aliases: ["Last"],
      validators: [validateAtLeast(1)],
      help: "How many to take from $Error.",
    },
  },
  outputTypes: [types.errorRecord.fullName],
  examples: [
    {
      about: "Find the id of the latest error.",
      code: "try { Get-Nothing } catch { }\n(Get-Error).FullyQualifiedErrorId",
      output: "CommandNotFoundException",
    },
  ],
  process({ InputObject, Newest }, call) {
    const errors = InputObject === undefined ? call.engine.errors.elements.slice(0, Newest) : [InputObject];
    for (const error of errors) call.write(extended(error));
  },
});

/** A copy under the type name that has the detailed view. */
function extended(error: Value): Value {
  if (!(error instanceof ErrorRecord || error instanceof PsException)) return undefined;
  const copy =
    error instanceof ErrorRecord
      ? error.withException(error.exception)
      : Object.assign(new PsException(error.type, ""), error);
  const { fullName } = error instanceof ErrorRecord ? types.errorRecord : types.exception;
  copy.typeNames = [`${fullName}#PSExtendedError`, ...typeNamesOf(error).filter((name) => name !== fullName)];
  return copy;
}
