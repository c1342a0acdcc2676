import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { defaultValue, toCustomObject, toText } from "../../runtime/values/convert.ts";
import { customObject } from "../../runtime/values/custom-object.ts";
import type { PsDictionary } from "../../runtime/values/dictionary.ts";
import { toArray } from "../../runtime/values/enumerate.ts";
import { asPsError, psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { findMember, isMethod, newInstance, setMember } from "../../runtime/values/members.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { typeOf, types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";

export const newObject = defineCommand({
  name: "New-Object",
  summary: "Makes an instance of a type.",
  parameters: {
    TypeName: { type: arg.string, position: 0, mandatory: true, help: "The type's name." },
    ArgumentList: {
      type: arg.values,
      position: 1,
      default: [],
      aliases: ["Args"],
      help: "The constructor's arguments.",
    },
    Property: { type: arg.dictionary, help: "Properties to set on the new object." },
  },
  examples: [
    { about: "Make a custom object.", code: "(New-Object psobject -Property @{ Name = 'fig' }).Name", output: "fig" },
  ],
  process({ TypeName, ArgumentList, Property }, call) {
    const type = call.engine.findType(TypeName.replace(/^\[(.*)\]$/, "$1"));
    if (type === undefined) {
      const error = psError(`Cannot find type [${TypeName}].`, {
        id: "TypeNotFound",
        type: exceptionTypes.psArgument,
        category: "InvalidType",
      });
      error.record.hint = call.engine.services.explainMissing("type", TypeName);
      throw error;
    }
    const isCustom = (type === types.psobject || type === types.psCustomObject) && ArgumentList.length === 0;
    if (isCustom) return call.write(Property === undefined ? customObject({}) : toCustomObject(Property));
    const made = construct(type, ArgumentList);
    if (Property !== undefined) fill(made, Property);
    call.write(made);
  },
});

function construct(type: PsType, args: readonly Value[]): Value {
  try {
    return (type.isValueType && args.length === 0 ? defaultValue(type) : null) ?? newInstance(type, args);
  } catch (thrown) {
    const { id, exception } = asPsError(thrown).record;
    if (args.length > 0 || !id.startsWith("Method")) {
      if (exception.type.isAssignableTo(exceptionTypes.method)) {
        throw psError(exception.message, {
          id: "ConstructorInvokedThrowException",
          type: exception.type,
          inner: exception.inner,
          category: "InvalidOperation",
        });
      }
      if (id !== "MethodNotFound") throw thrown;
    }
    throw psError(`A constructor was not found. Cannot find an appropriate constructor for type ${type.fullName}.`, {
      id: "CannotFindAppropriateCtor",
      type: exceptionTypes.psArgument,
      category: "ObjectNotFound",
    });
  }
}

/** An entry that names a method calls it. */
function fill(target: Value, entries: PsDictionary): void {
  for (const [key, value] of entries.entries()) {
    const name = toText(key);
    const member = findMember(target, name);
    if (member === undefined) {
      const message = `The member "${name}" was not found for the given ${typeOf(target).fullName}.`;
      throw psError(message, {
        id: "InvalidOperationException",
        type: exceptionTypes.invalidOperation,
        category: "InvalidOperation",
      });
    }
    if (isMethod(member)) member.invoke(target, toArray(value));
    else setMember(target, name, value);
  }
}
