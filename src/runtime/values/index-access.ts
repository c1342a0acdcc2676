import { ambient } from "./ambient.ts";
import { Char } from "./char.ts";
import { outsideArray } from "./common-errors.ts";
import { itemTypeOf } from "./conversion/rank.ts";
import { convert, itemText, joinText, toInt32, tryConvert } from "./convert.ts";
import { PsDictionary } from "./dictionary.ts";
import { isCollection, toArray } from "./enumerate.ts";
import { invalidOperation, type PsError } from "./error.ts";
import { indexOutOfRange, PsList } from "./list.ts";
import { isInt32 } from "./numbers/boxes.ts";
import { typeOf, types, type ArrayValue } from "./types.ts";
import { MISSING, PsObject, type Missing, type Value } from "./value.ts";
import { unwrap } from "./wrapped.ts";

function nullTarget(): PsError {
  return invalidOperation("NullArray", "Cannot index into a null array.");
}

function nullIndex(): PsError {
  return invalidOperation("NullArrayIndex", "Index operation failed; the array index evaluated to null.");
}

function cannotIndex(target: Value): PsError {
  return invalidOperation("CannotIndex", `Unable to index into an object of type ${typeOf(target).fullName}.`);
}

/** Counts a negative index from the end, and gives -1 for one that is out of range. */
function positionIn(length: number, index: Value): number {
  const given = isInt32(index) ? index : tryConvert(index, types.int32);
  if (typeof given !== "number") return -1;
  const position = given < 0 ? given + length : given;
  return position >= 0 && position < length ? position : -1;
}

function positionInGrid(lengths: readonly number[], index: Value): number {
  const indexes = toArray(index);
  if (indexes.length !== lengths.length) {
    throw invalidOperation(
      "NeedMultidimensionalIndex",
      `You cannot index into a ${lengths.length} dimensional array with index [${joinText(indexes, ",")}].`,
    );
  }
  let position = 0;
  for (let dimension = 0; dimension < lengths.length; dimension++) {
    const length = lengths[dimension] ?? 0;
    const offset = positionIn(length, indexes[dimension]);
    if (offset < 0) return -1;
    position = position * length + offset;
  }
  return position;
}

function positionInArray(array: ArrayValue, index: Value): number {
  return array.lengths ? positionInGrid(array.lengths, index) : positionIn(array.length, index);
}

function elementAt(target: NonNullable<Value>, index: Value): Value | Missing {
  if (typeof target === "string") {
    const position = positionIn(target.length, index);
    return position < 0 ? MISSING : Char.of(target.charCodeAt(position));
  }
  if (Array.isArray(target)) {
    const position = positionInArray(target, index);
    return position < 0 ? MISSING : target[position];
  }
  if (target instanceof PsObject && target.getIndex) return target.getIndex(index);
  if (target instanceof PsList) {
    const position = positionIn(target.elements.length, index);
    return position < 0 ? MISSING : target.elements[position];
  }
  if (positionIn(1, index) === 0) return target;
  if (ambient.current.strictVersion() >= 2) throw cannotIndex(target);
  return MISSING;
}

function hasElements(target: Value): boolean {
  if (target instanceof PsObject) return target.getIndex !== undefined || target instanceof PsList;
  return typeof target === "string" || Array.isArray(target);
}

function isGrid(target: Value): boolean {
  return Array.isArray(target) && "lengths" in target;
}

/** `$target[$index]`. */
export function getIndex(target: Value, index: Value): Value {
  // The everyday cases come ahead of the general rules.
  if (typeof index === "number" || typeof index === "string") {
    if (target instanceof PsDictionary) return target.getIndex(index);
    if (isInt32(index) && index >= 0) {
      if (typeof target === "string" && index < target.length) return Char.of(target.charCodeAt(index));
      if (target instanceof PsList && index < target.elements.length) return target.elements[index];
    }
  }
  if (Array.isArray(target)) {
    const position = plainPosition(target, index);
    if (position >= 0) return target[position];
  }
  return getOther(target, index);
}

/** For an Int32 in a row, or two in a grid, which need no converting. Otherwise, or out of range, -1. */
function plainPosition({ lengths, length }: ArrayValue, index: Value): number {
  if (lengths === undefined) return isInt32(index) ? positionIn(length, index) : -1;
  if (lengths.length !== 2 || !Array.isArray(index) || index.length !== 2) return -1;
  const row = index[0];
  const column = index[1];
  const width = lengths[1] ?? 0;
  const isInside = isInt32(row) && isInt32(column) && row >= 0 && column >= 0 && column < width && row * width < length;
  return isInside ? row * width + column : -1;
}

function getOther(wrapped: Value, index: Value): Value {
  const target = unwrap(wrapped);
  if (target == null) throw nullTarget();
  if (index == null) throw nullIndex();
  const isSlice = isCollection(index) && hasElements(target) && (!isGrid(target) || isCollection(toArray(index)[0]));
  if (isSlice) return slice(target, toArray(index));
  const element = elementAt(target, unwrap(index));
  if (element !== MISSING) return element;
  if (ambient.current.strictVersion() >= 3) throw outsideArray();
  return null;
}

function slice(target: NonNullable<Value>, indexes: readonly Value[]): Value[] {
  const elements: Value[] = [];
  for (const index of indexes) {
    const element = index == null && target instanceof PsDictionary ? MISSING : elementAt(target, index);
    if (element !== MISSING) elements.push(element);
  }
  return elements;
}

/** `$target[$index] = $value`. */
export function setIndex(target: Value, index: Value, value: Value): void {
  if (target instanceof PsDictionary && (typeof index === "string" || typeof index === "number")) {
    return target.setIndex(index, value ?? null);
  }
  const position = Array.isArray(target) ? plainPosition(target, index) : -1;
  if (position >= 0 && Array.isArray(target)) setInArray(target, position, value ?? null);
  else setOther(target, index, value ?? null);
}

/** `$target[[object]$key]`, which is how an ordered table is told that a number is a key and not a position. */
export function getByKey(target: Value, key: Value): Value {
  if (!(target instanceof PsDictionary) || target.type !== types.ordered || !isInt32(key)) return getIndex(target, key);
  const value = target.get(key);
  return value === MISSING ? null : value;
}

export function setByKey(target: Value, key: Value, value: Value): void {
  if (target instanceof PsDictionary && target.type === types.ordered && isInt32(key)) target.set(key, value ?? null);
  else setIndex(target, key, value);
}

function setInArray(array: ArrayValue, position: number, value: Value): void {
  const elementType = array.arrayType?.elementType;
  array[position] = elementType ? convert(value, elementType) : value;
}

function setInList({ elements, type }: PsList, index: Value, value: Value): void {
  const position = positionIn(elements.length, toInt32(index));
  if (position < 0) throw indexOutOfRange();
  const itemType = itemTypeOf(type);
  elements[position] = itemType ? convert(value, itemType) : value;
}

function setOther(target: Value, index: Value, value: Value): void {
  if (target == null) throw nullTarget();
  if (index == null) throw nullIndex();
  if (target instanceof PsObject && target.setIndex) {
    return target.setIndex(typeof index === "object" ? unwrap(index) : index, value);
  }
  if (target instanceof PsList) return setInList(target, index, value);
  if (!Array.isArray(target)) throw cannotIndex(target);
  const { lengths }: ArrayValue = target;
  if (!lengths && isCollection(index)) {
    const indexes = joinText(toArray(index), ",", itemText);
    throw invalidOperation(
      "ArraySliceAssignmentFailed",
      `Array assignment to [${indexes}] failed because assignment to slices is not supported.`,
    );
  }
  const position = positionInArray(target, lengths ? index : toInt32(index));
  if (position < 0) throw outsideArray();
  setInArray(target, position, value);
}

/** For `$target[$key] += …` as a statement: the array that `growEntry` can add to, if the target is a table that has one. */
export function entryToGrow(target: Value, key: Value): Value[] | undefined {
  return target instanceof PsDictionary && key != null ? target.arrayToGrow(key) : undefined;
}

export function growEntry(target: Value, key: Value, old: Value[], right: Value): void {
  if (target instanceof PsDictionary) target.append(key, old, toArray(right));
}
