import { ambient } from "../ambient.ts";
import { CustomObject, type Shape } from "../custom-object.ts";
import { PsDictionary } from "../dictionary.ts";
import { collapse, itemsOf, toArray } from "../enumerate.ts";
import { invalidOperation } from "../error.ts";
import { isMethod, isProperty, type Member, type Method, type Property } from "../member.ts";
import { PsType } from "../type.ts";
import { typeOf } from "../types.ts";
import { MISSING, type Missing, type Value } from "../value.ts";
import { Wrapped } from "../wrapped.ts";
import { methodNotFound, notSettable, propertyNotFound, readMember, readProperty, writeMember } from "./access.ts";
import { findExtendedMember, type Extensible } from "./extended.ts";
import { forEach, intrinsicProperties, where, type MemberUse } from "./intrinsics.ts";
import { findMember, membersOf } from "./lookup.ts";
import { hasDynamicProperties, instanceMembers, staticMembers } from "./tables.ts";
import { memberViewType } from "./views.ts";

/** One place in a script that names a member. It remembers what the name meant for the last shape and type. */
export class MemberSite {
  readonly folded: string;
  readonly isSize: boolean;
  /** Generated code reads these two. No value has `null` for a shape. */
  shape: Shape | null = null;
  position = -1;
  private type: PsType | undefined = undefined;
  private version = 0;
  private member: Member | undefined = undefined;
  /** `member` again, if it is of that kind. */
  private property: Property | undefined = undefined;
  private method: Method | undefined = undefined;
  private owner: PsType | undefined = undefined;
  private staticMember: Member | undefined = undefined;

  constructor(readonly name: string) {
    this.folded = name.toLowerCase();
    this.isSize = this.folded === "count" || this.folded === "length";
  }

  /** `$target.Name`. */
  get(target: Value): Value {
    if (target instanceof CustomObject && target.shape === this.shape) return target.valueAt(this.position);
    if (this.isSize) {
      if (Array.isArray(target)) return target.length;
      if (typeof target === "string" && this.folded === "length") return target.length;
    }
    const value = this.find(target);
    return value === MISSING ? this.getAbsent(target) : value;
  }

  /** The value of the target's own property or key. Unlike `get`, it never looks into a collection's items. */
  find(target: Value): Value | Missing {
    if (target == null) return MISSING;
    if (typeof target === "object") {
      if (target instanceof CustomObject) {
        if (this.locate(target)) return target.valueAt(this.position);
      } else if (target instanceof PsDictionary && !target.ownMembers?.get(this.name)) {
        const value = target.getNamed(this.name, this.folded);
        if (value !== MISSING) return value;
      }
    }
    if (this.remembers(target) && this.property) return readProperty(this.property, target);
    const member = this.resolve(target);
    return member && !isMethod(member) ? readMember(member, target) : MISSING;
  }

  set(target: Value, value: Value): void {
    if (target instanceof CustomObject && this.locate(target)) target.setValueAt(this.position, value ?? null);
    else if (target instanceof PsDictionary && !target.ownMembers?.get(this.name)) {
      target.setNamed(this.name, value ?? null);
    } else {
      const member = target == null ? undefined : this.resolve(target);
      if (!member) throw notSettable(target, this.name);
      writeMember(member, target, value);
    }
  }

  invoke(target: Value, args: readonly Value[], typeArguments?: readonly PsType[]): Value {
    if (target != null && this.remembers(target) && this.method) {
      return this.method.invoke(target, args, typeArguments);
    }
    return this.invokeOther(target, args, typeArguments);
  }

  /** `$target::Name`, where the target is a type or an instance of one. */
  getStatic(target: Value): Value {
    const member = this.resolveStatic(target);
    if (member) return readMember(member, null);
    if (ambient.current.strictVersion() >= 2) throw propertyNotFound(this.name);
    return null;
  }

  setStatic(target: Value, value: Value): void {
    const member = this.resolveStatic(target);
    if (!member) throw notSettable(target, this.name);
    writeMember(member, null, value);
  }

  invokeStatic(target: Value, args: readonly Value[], typeArguments?: readonly PsType[]): Value {
    const member = this.resolveStatic(target);
    if (member && isMethod(member)) return member.invoke(null, args, typeArguments);
    if (target == null) throw calledOnNull();
    const type = ownerOf(target);
    const accessed = this.callAccessor(null, args, (name) => staticMembers(type).get(name));
    if (accessed !== MISSING) return accessed;
    throw methodNotFound(type.fullName, this.name, staticMembers(type));
  }

  protected locate({ shape }: CustomObject): boolean {
    if (shape === this.shape) return true;
    const position = shape.indexOf(this.name);
    if (position < 0) return false;
    this.shape = shape;
    this.position = position;
    return true;
  }

  /** Whether the target has just its type's members, in which case the cached fields describe it. */
  private remembers(target: NonNullable<Value>): boolean {
    const { version } = ambient.current.typeData;
    if (typeof target === "object") {
      const holder = target as Extensible;
      if (holder.ownMembers || (version !== 0 && holder.typeNames)) return false;
    }
    return (typeOf(target) === this.type && version === this.version) || this.learn(target, version);
  }

  private learn(target: NonNullable<Value>, version: number): boolean {
    const type = typeOf(target);
    if (type === memberViewType || hasDynamicProperties(type)) return false;
    const member = findExtendedMember(target, this.name) ?? instanceMembers(type).get(this.name);
    this.version = version;
    this.type = type;
    this.member = member;
    this.property = member && isProperty(member) ? member : undefined;
    this.method = member && isMethod(member) ? member : undefined;
    return true;
  }

  private resolve(target: NonNullable<Value>): Member | undefined {
    return this.remembers(target) ? this.member : findMember(target, this.name);
  }

  /** The member, if it is one that every value of the target's type has. */
  memberOfType(target: Value): Member | undefined {
    return target != null && this.remembers(target) ? this.member : undefined;
  }

  resolveStatic(target: Value): Member | undefined {
    if (target == null) return undefined;
    if (target !== this.owner) {
      this.owner = ownerOf(target);
      this.staticMember = staticMembers(this.owner).get(this.name);
    }
    return this.staticMember;
  }

  private getAbsent(target: Value): Value {
    const method = target == null ? undefined : this.resolve(target);
    if (method) return readMember(method, target);
    const intrinsic = intrinsicProperties.get(this.folded);
    if (intrinsic) return target == null ? null : intrinsic(target);
    const items = itemsOf(target);
    const gathered = items ? this.gather(items, []) : [];
    if (gathered.length > 0) return collapse(gathered);
    if (this.isSize && target instanceof CustomObject) return 1;
    if (ambient.current.strictVersion() >= 2) throw propertyNotFound(this.name);
    return this.isSize && !items ? Number(target != null) : null;
  }

  /** Member enumeration. A custom object without the member gives `$null`; other items give nothing. */
  private gather(items: Iterable<Value>, values: Value[]): Value[] {
    for (const item of items) {
      const value = this.find(item);
      const nested = itemsOf(value === MISSING ? item : value);
      if (value !== MISSING) {
        if (nested) for (const each of nested) values.push(each);
        else values.push(value);
      } else if (nested) this.gather(nested, values);
      else if (item != null) {
        const absent = this.getAbsent(item);
        if (absent != null || item instanceof CustomObject) values.push(absent);
      }
    }
    return values;
  }

  /** A dynamic property, such as an XML node's child, neither hides a method nor needs to be listed for a call. */
  private resolveMethod(target: NonNullable<Value>): Member | undefined {
    const type = typeOf(target);
    if (!hasDynamicProperties(type) || target instanceof Wrapped) return this.resolve(target);
    return findExtendedMember(target, this.name) ?? instanceMembers(type).get(this.name);
  }

  private invokeOther(target: Value, args: readonly Value[], typeArguments?: readonly PsType[]): Value {
    const member = target == null ? undefined : this.resolveMethod(target);
    if (member && isMethod(member)) return member.invoke(target, args, typeArguments);
    if (this.folded === "foreach" || this.folded === "psforeach") return forEach(target, args, memberUse);
    if (this.folded === "where" || this.folded === "pswhere") return where(target, args);
    if (target == null) throw calledOnNull();
    const accessed = this.callAccessor(target, args, (name) => findMember(target, name));
    if (accessed !== MISSING) return accessed;
    const items = itemsOf(target);
    const all = items ? [...items] : [];
    if (all.length === 0) throw methodNotFound(typeOf(target).fullName, this.name, membersOf(target));
    return collapse(all.flatMap((item) => toArray(this.invoke(item, args, typeArguments))));
  }

  /** `get_Name()` and `set_Name($value)`. */
  private callAccessor(
    self: Value,
    args: readonly Value[],
    find: (name: string) => Member | undefined,
  ): Value | Missing {
    const isGetter = this.folded.startsWith("get_");
    const member = isGetter || this.folded.startsWith("set_") ? find(this.name.slice(4)) : undefined;
    if (member && isMethod(member) && member.name === "Item") return member.invoke(self, args);
    if (!member || !isProperty(member) || args.length !== Number(!isGetter)) return MISSING;
    if (isGetter) return member.get(self);
    writeMember(member, self, args[0]);
    return undefined;
  }
}

export function ownerOf(target: Value): PsType {
  return target instanceof PsType ? target : typeOf(target);
}

function calledOnNull(): Error {
  return invalidOperation("InvokeMethodOnNull", "You cannot call a method on a null-valued expression.");
}

/** What `.ForEach('Name', …)` does to each item. */
function memberUse(name: string, args: Value[]): MemberUse {
  const site = new MemberSite(name);
  return (item) => {
    const member = findMember(item, name);
    if (member && isMethod(member)) return site.invoke(item, args);
    if (args.length === 0) return [site.get(item)];
    site.set(item, collapse(args));
    return undefined;
  };
}
