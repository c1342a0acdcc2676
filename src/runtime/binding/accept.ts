// How one value gets into one parameter: transformed, converted, then validated.
import { itemsOf, toArray } from "../values/enumerate.ts";
import { PsError, psError } from "../values/error.ts";
import { exceptionTypes, PsException } from "../values/exception.ts";
import { PsList } from "../values/list.ts";
import { isNumber } from "../values/numbers.ts";
import { SwitchParameter } from "../values/switch.ts";
import type { PsType } from "../values/type.ts";
import { isInstance, typeOf, types } from "../values/types.ts";
import type { Value } from "../values/value.ts";
import type { ArgumentForm } from "./arguments.ts";
import { bindingError, cannotBind } from "./binding-errors.ts";
import type { Binding } from "./binding.ts";
import type { Parameter, ParameterSpec } from "./parameter.ts";
import type { Signature } from "./signature.ts";

/** Whether a value binds with no conversion, apart from being wrapped in an array. */
export function fitsAsItIs({ takesAnything, type }: Parameter, value: Value): boolean {
  if (takesAnything || value == null || isInstance(value, type)) return true;
  const { elementType } = type;
  if (elementType === undefined) return false;
  return Array.isArray(value) ? value.every((item) => isInstance(item, elementType)) : isInstance(value, elementType);
}

export function convertArgument(parameter: Parameter, value: Value, signature: Signature, form?: ArgumentForm): Value {
  try {
    const { transforms } = parameter.spec;
    const given = transforms === undefined ? value : transforms.reduce<Value>((each, step) => step(each), value);
    if (parameter.takesAnything) return given;
    if (given == null && (parameter.isSwitch || !signature.spec.isScript)) {
      return parameter.isSwitch ? SwitchParameter.of(false) : null;
    }
    refuseLooseConversion(parameter, given, signature);
    return parameter.convert(given);
  } catch (error) {
    throw error instanceof PsError ? conversionFailed(parameter, error, signature, form) : error;
  }
}

/** A parameter is stricter than a cast: a string is no boolean, and a list is no string. */
function refuseLooseConversion({ type, isSwitch }: Parameter, value: Value, signature: Signature): void {
  if (type === types.string) {
    if (typeof value !== "object" || !signature.spec.advanced || itemsOf(value) === undefined) return;
    throw cannotConvert("Cannot convert value to type System.String.");
  }
  if (type.elementType === types.boolean && signature.spec.advanced) {
    for (const item of toArray(value ?? undefined)) refuseLooseBoolean(item, types.boolean);
  } else if (type === types.boolean || isSwitch) refuseLooseBoolean(value, type);
}

function refuseLooseBoolean(value: Value, type: PsType): void {
  if (typeof value === "boolean" || value instanceof SwitchParameter || (type === types.boolean && isNumber(value))) {
    return;
  }
  const given = value == null ? "" : typeOf(value).fullName;
  throw cannotConvert(
    `Cannot convert value "${given}" to type "${type.fullName}". Boolean parameters accept only Boolean values and numbers, such as $True, $False, 1 or 0.`,
  );
}

function cannotConvert(message: string): PsError {
  return psError(message, { type: exceptionTypes.invalidCast });
}

function conversionFailed({ name }: Parameter, cause: PsError, { spec }: Signature, form?: ArgumentForm): PsError {
  if (!spec.isScript) {
    const id = cause.record.id === "RuntimeException" ? "CannotConvertArgument" : "CannotConvertArgumentNoMessage";
    return cannotBind(id, name, cause, form);
  }
  const inner = cause.record.exception;
  return bindingError(
    "ParameterArgumentTransformationError",
    `Cannot process argument transformation on parameter '${name}'. ${inner.message}`,
    form,
    { inner, type: exceptionTypes.argumentTransformation, category: "InvalidData" },
  );
}

export function validateArgument(parameter: Parameter, value: Value, form?: ArgumentForm, earlier?: Binding): void {
  const { validators } = parameter.spec;
  if (validators !== undefined) {
    try {
      for (const validate of validators) validate(value, earlier);
    } catch (error) {
      if (!(error instanceof PsError)) throw error;
      const inner = error.record.exception;
      if (error.record.id === "MismatchedPSTypeName") {
        throw bindingError(
          error.record.id,
          `Cannot bind argument to parameter '${parameter.name}'. ${inner.message}`,
          form,
          {
            type: exceptionTypes.argumentTransformation,
          },
        );
      }
      throw invalid("", `Cannot validate argument on parameter '${parameter.name}'. ${inner.message}`, form, inner);
    }
  }
  if (parameter.mandatoryIn !== 0) refuseEmpty(parameter, value, form);
}

function refuseEmpty(parameter: Parameter, value: Value, form?: ArgumentForm): void {
  const { type } = parameter;
  if (value == null) refuse(parameter, "null", "NullNotAllowed", "null", form);
  else if (value === "" && (type.elementType ?? type) === types.string) {
    refuse(parameter, "emptyString", "EmptyStringNotAllowed", "an empty string", form);
  } else if (Array.isArray(value) && !parameter.takesAnything) {
    if (value.length === 0) refuse(parameter, "emptyCollection", "EmptyArrayNotAllowed", "an empty array", form);
    for (const item of value) if (!Array.isArray(item)) refuseEmpty(parameter, item, form);
  } else if (value instanceof PsList && value.elements.length === 0 && type.isAssignableTo(types.list)) {
    refuse(parameter, "emptyCollection", "EmptyCollectionNotAllowed", "an empty collection", form);
  }
}

type Allowance = NonNullable<ParameterSpec["allows"]>[number];

function refuse({ name, spec }: Parameter, allowance: Allowance, id: string, what: string, form?: ArgumentForm): void {
  if (spec.allows?.includes(allowance)) return;
  throw invalid(id, `Cannot bind argument to parameter '${name}' because it is ${what}.`, form);
}

function invalid(id: string, message: string, form?: ArgumentForm, inner?: PsException): PsError {
  return bindingError(`ParameterArgumentValidationError${id}`, message, form, {
    type: exceptionTypes.parameterBindingValidation,
    category: "InvalidData",
    inner,
  });
}
