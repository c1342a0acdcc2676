import { Char } from "../char.ts";
import { toText } from "../convert.ts";
import { CustomObject, Shape } from "../custom-object.ts";
import { EnumValue } from "../enum.ts";
import { isMethod, isProperty, MemberSet, type Member, type Method, type Property } from "../member.ts";
import { BoxedNumber } from "../numbers/boxes.ts";
import { typeOf, types } from "../types.ts";
import type { Value } from "../value.ts";
import { Wrapped } from "../wrapped.ts";
import {
  extendedMembersOf,
  extensible,
  findExtendedMember,
  isVisibleProperty,
  notesOf,
  typeDataOf,
  typeNamesOf,
} from "./extended.ts";
import { dynamicProperties, hasDynamicProperties, instanceMembers } from "./tables.ts";
import { MemberView } from "./views.ts";

/** The same member, always applied to `target`. */
function boundTo(member: Member, target: Value): Member {
  if (isMethod(member)) {
    const { kind, name, hidden, overloads } = member;
    return { kind, name, hidden, overloads, invoke: (_, args, generic) => member.invoke(target, args, generic) };
  }
  if (!isProperty(member)) return member;
  return { ...member, get: () => member.get(target), set: member.set && ((_, value) => member.set?.(target, value)) };
}

/** The members that come from the value's type. */
export function baseMembersOf(target: Value): Member[] {
  if (target instanceof Wrapped) return baseMembersOf(target.base).map((member) => boundTo(member, target.base));
  if (target instanceof MemberView) return target.members().map((member) => boundTo(member, target.target));
  const type = typeOf(target);
  return [...dynamicProperties(type, target), ...instanceMembers(type)];
}

function named(members: readonly Member[], name: string): Member | undefined {
  const folded = name.toLowerCase();
  return members.find((member) => member.name.toLowerCase() === folded);
}

/** A member of this one value, hidden or not. Keys of a dictionary and intrinsic members do not count. */
export function findMember(target: Value, name: string): Member | undefined {
  if (target == null) return undefined;
  const note = target instanceof CustomObject ? notesOf(target)[target.shape.indexOf(name)] : undefined;
  const extended = note ?? findExtendedMember(target, name);
  if (extended) return extended;
  const type = typeOf(target);
  if (target instanceof Wrapped || target instanceof MemberView || hasDynamicProperties(type)) {
    return named(baseMembersOf(target), name) ?? instanceMembers(type).get(name);
  }
  return instanceMembers(type).get(name);
}

function firstOfEachName(members: readonly Member[]): Member[] {
  const set = new MemberSet();
  for (const member of members) if (!set.get(member.name)) set.add(member);
  return [...set];
}

/** All of a value's members, hidden ones too: those added to it, then its type's, then those from Update-TypeData. */
export function membersOf(target: Value): Member[] {
  if (target == null) return [];
  const members = firstOfEachName([...extendedMembersOf(target), ...baseMembersOf(target)]);
  const shared = typeDataOf(target).flatMap((set) => [...set]);
  if (shared.length === 0) return members;
  return [...members.filter((each) => !shared.includes(each)), ...members.filter((each) => shared.includes(each))];
}

/** The properties that tables, CSV and JSON show, in order. Plain custom objects of one shape share the list. */
export function propertiesOf(target: Value): readonly Property[] {
  const hasOnlyNotes = target instanceof CustomObject && !target.ownMembers && typeDataOf(target).length === 0;
  if (hasOnlyNotes) return notesOf(target);
  return membersOf(target).filter(isVisibleProperty);
}

export function noteProperty(name: string, initial: Value): Property {
  let held: Value = initial ?? null;
  return { kind: "NoteProperty", name, type: types.object, get: () => held, set: (_, value) => void (held = value) };
}

/** A method with a body of its own, such as a script block. */
export function scriptMethod(name: string, invoke: Method["invoke"]): Method {
  return { kind: "ScriptMethod", name, overloads: [], invoke };
}

/** Says whether the object itself had such a member. */
export function removeMember(target: Value, name: string): boolean {
  const index = target instanceof CustomObject ? target.shape.indexOf(name) : -1;
  if (!(target instanceof CustomObject) || index < 0) return extensible(target)?.ownMembers?.delete(name) ?? false;
  target.shape = Shape.of(target.shape.names.toSpliced(index, 1));
  target.values.splice(index, 1);
  return true;
}

/** Primitives cannot hold members, and numbers, characters and enum members are shared. */
function holderFor(target: NonNullable<Value>): Value {
  const isShared = target instanceof BoxedNumber || target instanceof Char || target instanceof EnumValue;
  return typeof target !== "object" || isShared ? new Wrapped(target) : target;
}

/**
 * Gives a member to one object, in place of any that it had by that name, and returns the object.
 * A string or a number cannot hold members, so it comes back wrapped.
 */
export function addMember(target: NonNullable<Value>, member: Member): Value {
  const holder = holderFor(target);
  removeMember(holder, member.name);
  if (holder instanceof CustomObject && !holder.ownMembers && member.kind === "NoteProperty" && !member.hidden) {
    holder.shape = holder.shape.with(member.name);
    holder.values.push(member.get(holder));
  } else {
    ((extensible(holder) ?? {}).ownMembers ??= new MemberSet()).add(member);
  }
  return holder;
}

/** Puts a name first in `PSTypeNames`, and returns the object, wrapped if need be. */
export function addTypeName(target: NonNullable<Value>, name: Value): Value {
  const holder = holderFor(target);
  (extensible(holder) ?? {}).typeNames = [toText(name), ...typeNamesOf(holder)];
  return holder;
}
