import { nearest } from "../../text/nearest.ts";
import { ambient } from "../ambient.ts";
import { convert } from "../convert.ts";
import { CustomObject, customObject } from "../custom-object.ts";
import { asPsError, invalidOperation, psError, type PsError } from "../error.ts";
import { exceptionTypes, type PsException } from "../exception.ts";
import { isMethod, isProperty, type Member, type Property } from "../member.ts";
import { types } from "../types.ts";
import type { Value } from "../value.ts";
import { BoundMethod, MemberView } from "./views.ts";

// Reading and writing a member that has been found, and the errors for one that has not.

/** As in PowerShell, a property that fails reads as `$null`, except in strict mode. */
export function readProperty(property: Property, target: Value): Value {
  try {
    return property.get(target) ?? null;
  } catch (error) {
    return failedRead(property, error);
  }
}

export function failedRead(property: Property, error: unknown): null {
  const inner = asPsError(error).record.exception;
  if (ambient.current.strictVersion() < 2) return null;
  throw psError(`Exception getting "${property.name}": "${inner.message}"`, {
    id: "ExceptionWhenGetting",
    type: exceptionTypes.getValueInvocation,
    inner,
  });
}

export function readMember(member: Member, target: Value): Value {
  if (isProperty(member)) return readProperty(member, target);
  if (isMethod(member)) return new BoundMethod(target, member);
  if (member.kind === "MemberSet") return new MemberView(member.name, target, () => [...member.members]);
  return customObject({ ReferencedPropertyNames: [...member.names], MemberType: member.kind, Name: member.name });
}

function settingError(name: string, message: string, inner?: PsException): PsError {
  const type = exceptionTypes.setValueInvocation;
  return psError(`Exception setting "${name}": "${message}"`, { id: "ExceptionWhenSetting", type, inner });
}

export function writeMember(member: Member, target: Value, value: Value): void {
  if (!isProperty(member) || !member.set) {
    throw invalidOperation("PropertyAssignmentException", `'${member.name}' is a ReadOnly property.`);
  }
  try {
    member.set(target, member.type === types.object ? (value ?? null) : convert(value, member.type));
  } catch (error) {
    const { exception, category } = asPsError(error).record;
    throw settingError(
      member.name,
      exception.message,
      (category === "InvalidArgument" && exception.inner) || exception,
    );
  }
}

export function propertyNotFound(name: string): PsError {
  return psError(`The property '${name}' cannot be found on this object. Verify that the property exists.`, {
    id: "PropertyNotFoundStrict",
    type: exceptionTypes.propertyNotFound,
  });
}

export function notSettable(target: Value, name: string): PsError {
  const message = `The property '${name}' cannot be found on this object. Verify that the property exists and can be set.`;
  if (target instanceof CustomObject) return settingError(name, message);
  return invalidOperation(target == null ? "PropertyNotFound" : "PropertyAssignmentException", message);
}

export function methodNotFound(typeName: string, name: string, known: Iterable<Member> = []): PsError {
  const error = invalidOperation(
    "MethodNotFound",
    `Method invocation failed because [${typeName}] does not contain a method named '${name}'.`,
  );
  const near = nearest(
    name,
    [...known].filter(isMethod).map((method) => method.name),
  );
  if (near !== undefined) error.record.hint = `Did you mean ${near}?`;
  return error;
}
