import { ambient } from "../ambient.ts";
import { CustomObject } from "../custom-object.ts";
import { isProperty, type Member, type MemberSet, type Property } from "../member.ts";
import { perType, type PsType } from "../type.ts";
import { typeOf, types } from "../types.ts";
import type { Value } from "../value.ts";

// The members that an object has besides its type's: its own, and those that Update-TypeData gave to its type names.

/** Any object, arrays included, can carry these. */
export interface Extensible {
  ownMembers?: MemberSet;
  typeNames?: string[];
}

export function extensible(value: Value): Extensible | undefined {
  return typeof value === "object" && value != null ? (value as Extensible) : undefined;
}

const lineage: (type: PsType) => readonly string[] = perType((type) => [
  type.fullName,
  ...(type.base ? lineage(type.base) : []),
]);

/** `PSTypeNames`, most specific first. */
export function typeNamesOf(target: Value): readonly string[] {
  return extensible(target)?.typeNames ?? lineage(typeOf(target));
}

export function typeDataOf(target: Value): MemberSet[] {
  const { typeData } = ambient.current;
  return typeData.isEmpty ? [] : typeNamesOf(target).flatMap((name) => typeData.membersOf(name) ?? []);
}

/** Leaves out the note properties in a custom object's shape. */
export function findExtendedMember(target: Value, name: string): Member | undefined {
  const own = extensible(target)?.ownMembers?.get(name);
  if (own || ambient.current.typeData.isEmpty) return own;
  return typeDataOf(target)
    .find((members) => members.get(name))
    ?.get(name);
}

/** A note property of every custom object that has one of this name. */
function shapeProperty(name: string): Property {
  let shape: CustomObject["shape"] | undefined;
  let index = -1;
  const locate = (self: CustomObject): number => {
    if (self.shape !== shape) index = (shape = self.shape).indexOf(name);
    return index;
  };
  return {
    kind: "NoteProperty",
    name,
    type: types.object,
    get: (self) => (self instanceof CustomObject ? self.values[locate(self)] : null),
    set(self, value) {
      if (self instanceof CustomObject && locate(self) >= 0) self.values[index] = value;
    },
  };
}

const shapeProperties = new WeakMap<object, readonly Property[]>();

export function notesOf({ shape }: CustomObject): readonly Property[] {
  let notes = shapeProperties.get(shape);
  if (!notes) shapeProperties.set(shape, (notes = shape.names.map(shapeProperty)));
  return notes;
}

/** In order. A name may come twice, and then the first wins. */
export function extendedMembersOf(target: Value): Member[] {
  return [
    ...(target instanceof CustomObject ? notesOf(target) : []),
    ...(extensible(target)?.ownMembers ?? []),
    ...typeDataOf(target).flatMap((members) => [...members]),
  ];
}

export function isVisibleProperty(member: Member): member is Property {
  return isProperty(member) && !member.hidden;
}
