import { asPsError, psError, type PsError } from "../error.ts";
import { exceptionTypes, PsException } from "../exception.ts";
import type { PsType } from "../type.ts";
import { typeOf } from "../types.ts";
import type { Value } from "../value.ts";
import { itemText } from "./to-text.ts";

export function castError(id: string, message: string, cause?: PsException): PsError {
  const inner = new PsException(exceptionTypes.invalidCast, message, cause);
  return psError(message, { id, category: "InvalidArgument", inner });
}

/** There is no way from the value's type to `type`. */
export function noConversion(value: Value, type: PsType): PsError {
  if (value == null) return castError("nullToObjectInvalidCast", `Cannot convert null to type "${type.fullName}".`);
  return castError(
    "ConvertToFinalInvalidCastException",
    `Cannot convert the "${itemText(value)}" value of type "${typeOf(value).fullName}" to type "${type.fullName}".`,
  );
}

/** There is a way, but it threw for this value. */
export function failedConversion(id: string, value: Value, type: PsType, thrown: unknown): PsError {
  const { exception } = asPsError(thrown).record;
  const message = `Cannot convert value "${itemText(value)}" to type "${type.fullName}". Error: "${exception.message}"`;
  return castError(id, message, exception);
}
