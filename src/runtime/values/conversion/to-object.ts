import { CustomObject, Shape } from "../custom-object.ts";
import { PsDictionary, type Entry } from "../dictionary.ts";
import { asPsError } from "../error.ts";
import { caselessKey } from "../hash-key.ts";
import { isProperty, type Method } from "../member.ts";
import { callChoice, choose, type Choice } from "../members/overloads.ts";
import { instanceMembers, staticMethod } from "../members/tables.ts";
import { extendedMembersOf, isVisibleProperty } from "../members/extended.ts";
import { isNumber } from "../numbers/boxes.ts";
import type { Overload } from "../type-body.ts";
import { perType, type PsType } from "../type.ts";
import { typeOf, types } from "../types.ts";
import { MISSING, type Missing, type Value } from "../value.ts";
import { castError, failedConversion, noConversion } from "./errors.ts";
import { conversionRank, isNumberType, rank } from "./rank.ts";
import { toText } from "./to-text.ts";

type Convert = (value: Value, type: PsType) => Value;

/** `[pscustomobject]$dictionary`. */
export function toCustomObject(dictionary: PsDictionary): CustomObject {
  const names = dictionary.keyOf === caselessKey ? dictionary.keys() : undefined;
  // Such keys differ in more than case already.
  if (names?.every((name) => typeof name === "string") && !dictionary.has("PSTypeName")) {
    return new CustomObject(Shape.of(names), dictionary.values());
  }
  const properties = new PsDictionary();
  for (const [key, value] of dictionary.entries()) properties.set(toText(key), value);
  const typeName = properties.get("PSTypeName");
  if (typeof typeName === "string") properties.delete("PSTypeName");
  const object = new CustomObject(Shape.of(properties.keys().map(toText)), properties.values());
  return typeof typeName === "string" ? object.withTypeName(typeName) : object;
}

function declared(value: Value, type: PsType): Value | Missing {
  try {
    for (const body of type.bodies) {
      const converted = body.convertFrom ? body.convertFrom(value) : MISSING;
      if (converted !== MISSING) return converted;
    }
    for (const body of typeOf(value).bodies) {
      const converted = body.convertTo ? body.convertTo(value, type) : MISSING;
      if (converted !== MISSING) return converted;
    }
    return MISSING;
  } catch (error) {
    if (asPsError(error).record.category === "InvalidArgument") throw error;
    const id = typeof value === "string" ? "InvalidCastParseTargetInvocation" : "InvalidCastConstructorException";
    throw failedConversion(id, value, type, error);
  }
}

/** A cast does not chain conversions: the method must take the value much as it is. */
function takesAsItIs({ parameters }: Overload, value: Value): boolean {
  const from = typeOf(value);
  const to = parameters[0]?.type;
  if (!to) return false;
  const isSequence = to.isAssignableTo(types.enumerable) && to !== types.string && Array.isArray(value);
  return isSequence || conversionRank(from, to) >= rank.assignable - 1 || (isNumberType(from) && isNumberType(to));
}

/** By the type to convert to: the overload of each method that the latest type of value went to. */
const knownCasts = perType(() => new Map<Method, { from: PsType; choice: Choice | undefined }>());

function throughMethod(type: PsType, name: string, errorId: string, value: Value, owner = type): Value | Missing {
  // The number that a collection's constructor takes is a capacity, which no cast means.
  if (isNumber(value) && type.isAssignableTo(types.collection)) return MISSING;
  const method = staticMethod(owner, name);
  if (method === undefined) return MISSING;
  const known = knownCasts(type);
  let last = known.get(method);
  if (last?.from !== typeOf(value)) {
    const fitting = method.overloads.filter(
      (overload) => takesAsItIs(overload, value) && (overload.returns ?? owner).isAssignableTo(type),
    );
    known.set(method, (last = { from: typeOf(value), choice: choose(fitting, [value]) }));
  }
  const { choice } = last;
  try {
    return choice ? callChoice(choice, null, [value]) : MISSING;
  } catch (error) {
    throw failedConversion(errorId, value, type, error);
  }
}

function entriesOf(value: Value): Iterable<Entry> | undefined {
  if (value instanceof PsDictionary) return value.entries();
  if (!(value instanceof CustomObject)) return undefined;
  return extendedMembersOf(value)
    .filter(isVisibleProperty)
    .map((property) => [property.name, property.get(value)]);
}

function setProperties(object: Value, type: PsType, entries: Iterable<Entry>, convert: Convert): void {
  const members = instanceMembers(type);
  for (const [key, value] of entries) {
    const property = members.get(toText(key));
    if (property && isProperty(property) && property.set) {
      property.set(object, convert(value, property.type));
      continue;
    }
    const settable = [...members].filter(isVisibleProperty).filter((member) => "set" in member);
    const list = settable.map(({ name, type }) => `[${name} <${type.fullName}>]`).join(" , ");
    throw castError(
      "PropertyNotFound",
      `The property '${toText(key)}' was not found for the '${type.fullName}' object. The settable properties are: ${list}.`,
    );
  }
}

function throughProperties(value: Value, type: PsType, convert: Convert): Value | Missing {
  const entries = entriesOf(value);
  const choice = entries && blankConstructor(type);
  if (!choice) return MISSING;
  try {
    const object = callChoice(choice, null, []);
    setProperties(object, type, entries, convert);
    return object;
  } catch (error) {
    if (value instanceof CustomObject) throw failedConversion("InvalidCastConstructorException", value, type, error);
    const { exception } = asPsError(error).record;
    throw castError(
      "ObjectCreationError",
      `Cannot create object of type "${type.fullName}". ${exception.message}`,
      exception,
    );
  }
}

const castOperators = ["op_Implicit", "op_Explicit"];
const hasCastOperators = perType((type) => castOperators.some((name) => staticMethod(type, name)));
const blankConstructor = perType((type) => choose(staticMethod(type, "new")?.overloads ?? [], []));

/** Makes an instance of `type` from a value of another type, by the first way that applies. */
export function toObject(value: Value, type: PsType, convert: Convert): Value {
  let made = declared(value, type);
  if (made === MISSING && typeof value === "string") {
    made = throughMethod(type, "Parse", "InvalidCastParseTargetInvocation", value);
  }
  if (made === MISSING && value != null) made = throughMethod(type, "new", "InvalidCastConstructorException", value);
  for (const name of hasCastOperators(type) || hasCastOperators(typeOf(value)) ? castOperators : []) {
    for (const owner of [type, typeOf(value)]) {
      if (made === MISSING) made = throughMethod(type, name, "InvalidCastExceptionExplicitCast", value, owner);
    }
  }
  if (made === MISSING) made = throughProperties(value, type, convert);
  if (made === MISSING) throw noConversion(value, type);
  return made;
}
