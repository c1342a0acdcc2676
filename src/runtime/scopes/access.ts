// The slow halves of reading and writing variables, which generated code calls when the quick test fails.
import type { Frame } from "../frame.ts";
import { ambient } from "../values/ambient.ts";
import { converterFor, toText } from "../values/convert.ts";
import { itemsOf } from "../values/enumerate.ts";
import { invalidOperation } from "../values/error.ts";
import { checkArrayLength } from "../values/limits.ts";
import { Reference } from "../values/reference.ts";
import { typedArray, types } from "../values/types.ts";
import { MISSING, type Value } from "../values/value.ts";
import type { Scope } from "./scope.ts";
import { isLocked, ItemOptions, type Variable, type VariableRules } from "./variable.ts";
import { variableName } from "./variable-name.ts";

export function readVariable(scope: Scope, place: Variable): Value {
  const variable = place.growing === undefined ? scope.behind(place) : place;
  return variable === undefined ? unset(place) : variable.get();
}

export function peekVariable(scope: Scope, place: Variable): Value {
  return place.growing ?? scope.behind(place)?.growing ?? readVariable(scope, place);
}

export function readForUpdate(scope: Scope, place: Variable, isOwnScope: boolean, peek: boolean): Value {
  if (isOwnScope && scope.ownOrShared(place.name) === undefined) return null;
  return peek ? peekVariable(scope, place) : readVariable(scope, place);
}

/** `$script:x` and `$local:x` look in one scope only. */
export function readExactly(scope: Scope, place: Variable, peek: boolean): Value {
  if (!place.exists) return scope.own(place.name)?.get() ?? unset(place);
  return (peek ? place.growing : undefined) ?? place.get();
}

function unset({ name, spelling }: Variable): null {
  if (name.key === "_" || ambient.current.strictVersion() < 1) return null;
  throw invalidOperation(
    "VariableIsUndefined",
    `The variable '$${spelling}' cannot be retrieved because it has not been set.`,
    spelling,
  );
}

/** `$using:x` is the variable `using:x`, which whatever carried the block elsewhere has set. */
export function readUsing(scope: Scope, name: string): Value {
  const variable = scope.find(variableName(`using:${name}`));
  if (variable !== undefined) return variable.get();
  throw invalidOperation(
    "UsingWithoutInvokeCommand",
    "A Using variable cannot be retrieved. It can be used only with Start-Job, Start-ThreadJob or ForEach-Object -Parallel.",
  );
}

export function setPrivate(place: Variable, value: Value): Value {
  const stored = place.set(value);
  place.setOptions(place.options | ItemOptions.Private);
  return stored;
}

/** `[int] $x = 1`: the rules replace any that the variable had. */
export function declareVariable(scope: Scope, given: Variable, rules: VariableRules, value: Value): Value {
  const place = given.name.everAllScope && !given.exists ? (scope.ownOrShared(given.name) ?? given) : given;
  if (isLocked(place.options)) throw place.notWritable();
  place.define(value, rules);
  return value;
}

/**
 * Makes `+=` on an array linear. The copy that `+=` must make is kept aside, and later ones add to it for as long as
 * nothing else has been given it. Gives false if the variable needs an ordinary assignment.
 */
export function grow(place: Variable, left: readonly Value[], right: Value): boolean {
  const { type = types.array, attributes = [] } = place.rules ?? {};
  const elementType = type === types.array ? types.object : type.rank === 1 ? type.elementType : undefined;
  const isOrdinary = place.exists && place.original === undefined && place.options === ItemOptions.None;
  if (!isOrdinary || elementType === undefined || attributes.length > 0) return false;
  const given = right === undefined ? [] : [...(itemsOf(right) ?? [right])];
  const added = elementType === types.object ? given : given.map(converterFor(elementType));
  checkArrayLength(left.length + added.length);
  const array = place.growing === left ? place.growing : typedArray(elementType, Array.from(left));
  for (const item of added) array.push(item);
  place.value = MISSING;
  place.direct = undefined;
  place.growing = array;
  return true;
}

/** `[ref] $x`. */
export function referTo(scope: Scope, place: Variable): Reference {
  const variable = place.exists ? place : scope.behind(place);
  if (variable === undefined) {
    throw invalidOperation(
      "NonExistingVariableReference",
      "[ref] cannot be applied to a variable that does not exist.",
      place.spelling,
    );
  }
  return new Reference(
    () => variable.get(),
    (value) => variable.set(value),
  );
}

export function getDriveVariable(frame: Frame, drive: string, name: string): Value {
  const { engine } = frame;
  return drive === "env"
    ? (engine.environment.get(name) ?? null)
    : engine.services.getDriveVariable(frame, drive, name);
}

export function setDriveVariable(frame: Frame, drive: string, name: string, value: Value): void {
  const { engine } = frame;
  if (drive !== "env") engine.services.setDriveVariable(frame, drive, name, value);
  else if (value == null) engine.environment.delete(name);
  else engine.environment.set(name, toText(value));
}
