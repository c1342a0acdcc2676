import { PsList } from "../list.ts";
import type { Member, Method } from "../member.ts";
import { emptyBody, GenericType, PsType } from "../type.ts";
import { automation, generics, types } from "../types.ts";
import { PsObject, type Value } from "../value.ts";
import { extensible, typeNamesOf } from "./extended.ts";

// What the intrinsic members give. Their own members are declared in builtins/types/core.

export const memberInfoType = new PsType(`${automation}.PSMemberInfo`, emptyBody);
export const boundMethodType = new PsType(`${automation}.PSMethod`, () => ({ base: memberInfoType }));
export const memberViewType = new PsType(`${automation}.PSMemberSet`, () => ({ base: memberInfoType }));
export const objectViewType = new PsType(`${automation}.PSObject+View`, () => ({ base: types.psobject }));

/** The list that `.ForEach()` and `.Where()` give. */
export const collectionType = new GenericType("System.Collections.ObjectModel.Collection`1", (_, item) => ({
  interfaces: [types.list, generics.list.of(item), generics.readOnlyList.of(item)],
}));

export function resultCollection(items: Value[]): PsList {
  return new PsList(collectionType.of(types.psobject), items);
}

/** `$x.psobject`. */
export class ObjectView extends PsObject {
  constructor(readonly target: NonNullable<Value>) {
    super();
  }

  get type(): PsType {
    return objectViewType;
  }
}

/** Some of an object's members, as from `.psbase`, `.psextended` or a member set. */
export class MemberView extends PsObject {
  constructor(
    readonly name: string,
    readonly target: Value,
    readonly members: () => Member[],
  ) {
    super();
  }

  get type(): PsType {
    return memberViewType;
  }
}

/** A method that was named and not called, as in `$text.Trim`. */
export class BoundMethod extends PsObject {
  constructor(
    readonly target: Value,
    readonly method: Method,
  ) {
    super();
  }

  get type(): PsType {
    return boundMethodType;
  }

  override toString(): string {
    return signaturesOf(this.method).join(", ");
  }
}

/** One line for each overload, such as `string Substring(int startIndex)`. */
export function signaturesOf({ name, overloads }: Method): string[] {
  const visible = overloads.filter((overload) => !overload.hidden);
  return (visible.length > 0 ? visible : overloads).map(({ parameters, names, returns }) => {
    const list = parameters.map(({ type, restOf, isOptional }, index) => {
      const text = [restOf && "Params", type.displayName, names?.[index]].filter(Boolean).join(" ");
      return isOptional ? `[${text}]` : text;
    });
    return `${returns ? `${returns.displayName} ` : ""}${name}(${list.join(", ")})`;
  });
}

/** `PSTypeNames`, as a list whose changes reach the object. */
export function typeNameList(target: Value): PsList {
  const holder = extensible(target) ?? {};
  holder.typeNames = [...typeNamesOf(target)];
  return new PsList(collectionType.of(types.string), holder.typeNames);
}
