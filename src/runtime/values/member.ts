import type { Overload, PropertyDeclaration } from "./type-body.ts";
import type { PsType } from "./type.ts";
import type { Value } from "./value.ts";

export interface Property extends PropertyDeclaration {
  readonly kind: NonNullable<PropertyDeclaration["kind"]>;
  readonly name: string;
  /** What Get-Member shows, where the kind and type do not say it all. */
  readonly definition?: string;
}

export interface Method {
  readonly kind: "Method" | "ScriptMethod";
  readonly name: string;
  readonly hidden?: boolean;
  readonly overloads: readonly Overload[];
  invoke(self: Value, args: readonly Value[], typeArguments?: readonly PsType[]): Value;
}

/** A name for several properties. */
interface PropertySet {
  readonly kind: "PropertySet";
  readonly name: string;
  readonly hidden?: boolean;
  readonly names: readonly string[];
}

/** Members grouped under a name, as in `PSStandardMembers`. */
interface MemberGroup {
  readonly kind: "MemberSet";
  readonly name: string;
  readonly hidden?: boolean;
  readonly members: MemberSet;
}

export type Member = Property | Method | PropertySet | MemberGroup;

export function isProperty(member: Member): member is Property {
  return "get" in member;
}

export function isMethod(member: Member): member is Method {
  return "invoke" in member;
}

/** Members in the order that they were added, found by name in any case. */
export class MemberSet {
  private readonly byName = new Map<string, Member>();

  constructor(members: Iterable<Member> = []) {
    for (const member of members) this.add(member);
  }

  get(name: string): Member | undefined {
    return this.byName.get(name.toLowerCase());
  }

  add(member: Member): void {
    this.byName.set(member.name.toLowerCase(), member);
  }

  delete(name: string): boolean {
    return this.byName.delete(name.toLowerCase());
  }

  [Symbol.iterator](): Iterator<Member> {
    return this.byName.values();
  }
}
