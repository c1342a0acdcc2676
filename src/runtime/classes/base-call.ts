import { isMethod } from "../values/member.ts";
import type { MemberSite } from "../values/members.ts";
import { instanceMembers } from "../values/members/tables.ts";
import type { PsType } from "../values/type.ts";
import { typeOf, types } from "../values/types.ts";
import type { Value } from "../values/value.ts";
import { hasSlots } from "./instance.ts";

/** `([Base] $this).Method()` calls the base's own method, and not the one that overrides it. */
export function invokeAs(type: PsType, site: MemberSite, target: Value, args: readonly Value[]): Value {
  if (type === types.object && target != null && args.length === 0 && site.name.toLowerCase() === "tostring") {
    return typeOf(target).fullName;
  }
  const member = hasSlots(target) && type.kind === "class" ? instanceMembers(type).get(site.name) : undefined;
  if (member === undefined || !isMethod(member) || !hasSlots(target)) return site.invoke(target, args);
  // A built-in ToString asks the object, which would lead back to the override.
  if (member.name === "ToString" && args.length === 0 && !member.overloads.some(({ isScript }) => isScript)) {
    return Object.hasOwn(target, "toString") ? builtInText(target) : target.type.fullName;
  }
  return member.invoke(target, args);
}

function builtInText(target: object): string {
  return (Object.getPrototypeOf(target) as { toString(): string }).toString.call(target);
}
