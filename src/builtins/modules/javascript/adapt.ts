// Makes a built-in of a library user's declaration.
import type { Call } from "../../../runtime/commands/call.ts";
import {
  defineCommand,
  type BuiltinCommand,
  type ParameterDeclaration,
  type Steps,
} from "../../../runtime/commands/define-command.ts";
import { Signal } from "../../../runtime/signals.ts";
import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { tabulate } from "../../../runtime/values/define-type.ts";
import { errorRecord, PsError, psError } from "../../../runtime/values/error.ts";
import type { CommandCall, CommandDefinition, ParameterDefinition, ParameterTypes } from "./declaration.ts";
import { fromPlain, toPlain } from "./plain-values.ts";

function parameterTypes(): Record<keyof ParameterTypes, ArgType<unknown>> {
  const any: ArgType<unknown> = { type: arg.value.type, convert: (value) => toPlain(value) };
  const scalars = {
    string: arg.string,
    int: arg.int32,
    number: arg.double,
    boolean: arg.boolean,
    switch: arg.switch,
    any,
  };
  return {
    ...scalars,
    "string[]": arg.strings,
    "int[]": arg.arrayOf(arg.int32),
    "number[]": arg.arrayOf(arg.double),
    "any[]": arg.arrayOf(any),
  };
}

/** What the user's code throws is an error of the command's, and no fault of psl's. */
export function callUserCode<Result>(work: () => Result): Result {
  let result: Result;
  try {
    result = work();
  } catch (thrown) {
    if (thrown instanceof PsError || thrown instanceof Signal) throw thrown;
    throw psError(thrown instanceof Error ? thrown.message : String(thrown), { id: "JavaScriptError" });
  }
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw psError("A command cannot be async, since the pipeline never waits for a promise.", {
    id: "AsyncCommand",
    category: "NotImplemented",
  });
}

function plainCall(call: Call): CommandCall {
  return {
    write: (value) => call.write(fromPlain(value)),
    writeError: (message) => call.writeError(errorRecord(String(message), { id: "JavaScriptError" })),
    writeWarning: (message) => call.writeWarning(String(message)),
    writeVerbose: (message) => call.writeVerbose(String(message)),
    resolvePath: (path) => call.resolvePath(path),
  };
}

export function adapt(definition: CommandDefinition): BuiltinCommand {
  const { name, aliases, summary = "", description, examples = [], parameters = {} } = definition;
  const known = parameterTypes();
  const declare = (
    { type = "any", help = "", ...rest }: ParameterDefinition,
    parameter: string,
  ): ParameterDeclaration => {
    if (Object.hasOwn(known, type)) return { ...rest, type: known[type], help };
    throw psError(
      `The parameter ${parameter} of ${name} has the unknown type '${type}'. The types are ${Object.keys(known).join(", ")}.`,
      {
        id: "Modules_InvalidCommand",
        category: "InvalidData",
      },
    );
  };
  return defineCommand({
    name,
    aliases,
    summary,
    description,
    examples,
    parameters: tabulate(parameters, declare),
    begin(args, call): Steps {
      const plain = plainCall(call);
      const steps = callUserCode(() => definition.begin?.(args, plain)) ?? {
        process: () => definition.process?.(args, plain),
      };
      return {
        process: () => callUserCode(() => steps.process?.()),
        end: () => callUserCode(() => steps.end?.()),
        clean: () => callUserCode(() => steps.clean?.()),
      };
    },
  });
}
