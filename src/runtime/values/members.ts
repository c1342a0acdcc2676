import { cached } from "../text/cache.ts";
import { MemberSite } from "./members/site.ts";
import { PsType } from "./type.ts";
import type { Value } from "./value.ts";

export { MemberSite };
export { isMethod, isProperty, type Member, type Method, type Property } from "./member.ts";
export { aliasProperty, blockMethod, scriptProperty } from "./members/added.ts";
export { readProperty } from "./members/access.ts";
export { extendedMembersOf, typeNamesOf } from "./members/extended.ts";
export { addMember, addTypeName, baseMembersOf, findMember, membersOf } from "./members/lookup.ts";
export { noteProperty, propertiesOf, removeMember, scriptMethod } from "./members/lookup.ts";
export { staticMembers } from "./members/tables.ts";
export { signaturesOf } from "./members/views.ts";

// Code that uses one name on many objects is faster with a MemberSite of its own.
const siteFor = cached((name) => new MemberSite(name));

export function getMember(target: Value, name: string): Value {
  return siteFor(name).get(target);
}

export function setMember(target: Value, name: string, value: Value): void {
  siteFor(name).set(target, value);
}

export function invokeMember(target: Value, name: string, args: readonly Value[] = []): Value {
  return siteFor(name).invoke(target, args);
}

/** As `[type]::new( )` does. */
export function newInstance(type: PsType, args: readonly Value[] = []): Value {
  return siteFor("new").invokeStatic(type, args);
}
