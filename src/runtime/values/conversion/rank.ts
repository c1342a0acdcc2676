import { boundMethodType } from "../members/views.ts";
import { widthOf } from "../numbers/boxes.ts";
import { perType, type PsType } from "../type.ts";
import { generics, types } from "../types.ts";

/** How well an argument suits a parameter, in PowerShell's order: the higher, the better. */
export const rank = {
  none: 0,
  unrelatedArrays: 2,
  toText: 4,
  declared: 12,
  language: 20,
  nullToValue: 22,
  nullToReference: 24,
  narrowing: 26,
  numericText: 30,
  widening: 32,
  assignable: 34,
  textToChars: 35.5,
  identity: 36,
};

export function isNumberType(type: PsType): boolean {
  const isReal = type === types.double || type === types.single || type === types.decimal;
  return isReal || type === types.bigint || widthOf(type) !== undefined;
}

function numberRank(from: PsType, to: PsType): number {
  const source = widthOf(from);
  const target = widthOf(to);
  if (!source) return from === types.single && to === types.double ? rank.widening : rank.narrowing - (target ? 1 : 0);
  if (!target) return rank.widening - (to === types.decimal ? 0.4 : to === types.double ? 0.5 : 0.75);
  return source.min >= target.min && source.max <= target.max ? rank.widening - target.bits / 256 : rank.narrowing;
}

/** The type of the items in an array or an `IEnumerable[T]`. */
export const itemTypeOf = perType((type): PsType | undefined => {
  if (type.elementType) return type.elementType;
  return [...type.supertypes].find((parent) => parent.definition === generics.enumerable)?.typeArguments[0];
});

function arrayRank(from: PsType, element: PsType): number {
  if (from === types.string && element === types.char) return rank.textToChars;
  if (from !== types.string && from.isAssignableTo(types.enumerable) && !from.isAssignableTo(types.dictionary)) {
    return itemTypeOf(from)?.isAssignableTo(element) ? rank.language : rank.toText + (element === types.char ? 0.5 : 1);
  }
  return Math.max(Math.min(conversionRank(from, element) - 1, rank.narrowing - 2), rank.none);
}

function declaresConversion(to: PsType): boolean {
  return to.bodies.some((body) => "convertFrom" in body || body.constructors || body.staticMethods?.["Parse"]);
}

/** Judges by types alone, so that the choice of an overload can be cached. `from` is undefined for `$null`. */
export function conversionRank(from: PsType | undefined, to: PsType): number {
  if (!from) return to === types.string ? rank.toText : to.isValueType ? rank.nullToValue : rank.nullToReference;
  if (from === to) return rank.identity;
  if (to === types.object || to === types.psobject) return rank.assignable - 0.5;
  if (from.isAssignableTo(to)) return rank.assignable;
  if (to === types.string) {
    return isNumberType(from) ? rank.numericText : from === types.char ? rank.language - 1 : rank.toText;
  }
  if (to.elementType) return arrayRank(from, to.elementType);
  if (to === types.boolean || to === types.switch) return isNumberType(from) ? rank.language : rank.toText - 1;
  if (to === types.char) return from === types.string || widthOf(from) ? rank.numericText + 1 : rank.none;
  if (isNumberType(to)) {
    if (isNumberType(from)) return numberRank(from, to);
    if (from === types.string) return rank.numericText;
    return from === types.char || from === types.boolean || from.isEnum ? rank.language : rank.none;
  }
  if (to.isEnum) {
    return from === types.string ? rank.numericText + 0.5 : isNumberType(from) ? rank.language : rank.unrelatedArrays;
  }
  if (to.kind === "delegate" || to === types.delegate) {
    return from === types.scriptBlock || from === boundMethodType ? rank.assignable : rank.none;
  }
  if (to === types.array) return rank.unrelatedArrays;
  if (to.definition === generics.enumerable) return from.isAssignableTo(types.enumerable) ? rank.language : rank.none;
  if (to === types.type) return from === types.string ? rank.language : rank.none;
  return declaresConversion(to) ? rank.declared : rank.none;
}
