import { isSlotProperty, type SlotProperty } from "../classes/field-site.ts";
import { Instance } from "../classes/instance.ts";
import { updates } from "../threads/updates.ts";
import { tryConvert } from "../values/convert.ts";
import { CustomObject } from "../values/custom-object.ts";
import { PsDictionary } from "../values/dictionary.ts";
import { toArray } from "../values/enumerate.ts";
import { grown, LONGEST_TO_COPY } from "../values/growing.ts";
import { isProperty } from "../values/member.ts";
import { MemberSite } from "../values/members/site.ts";
import { add } from "../values/operators/index.ts";
import { typedArray, types } from "../values/types.ts";
import { MISSING, type Value } from "../values/value.ts";

/** `$target.Name += …` as a statement, which takes linear time overall where the member is an array. */
export class AppendSite extends MemberSite {
  /** The array that `append` can add to, if there is one. */
  arrayToGrow(target: Value): Value[] | undefined {
    if (target instanceof PsDictionary) return target.arrayToGrow(this.name);
    const value = this.peek(target);
    // Another thread has to hear of every change to an object that it shares.
    return Array.isArray(value) && value.length > LONGEST_TO_COPY && updates.announce === undefined ? value : undefined;
  }

  /** `old` is what `arrayToGrow` gave, before the right side ran. */
  append(target: Value, old: Value[], right: Value): void {
    if (target instanceof PsDictionary) target.append(this.name, old, toArray(right));
    else if (target instanceof CustomObject) this.set(target, grown(target, old, toArray(right)));
    else if (!(target instanceof Instance) || !this.appendToField(target, old, right)) {
      this.set(target, add(old, right));
    }
  }

  private peek(target: Value): Value {
    if (target instanceof CustomObject) return this.locate(target) ? target.peekAt(this.position) : undefined;
    if (!(target instanceof Instance)) return undefined;
    const field = this.fieldOf(target);
    return field && target.slots[field.slot];
  }

  /** Gives false if the property's type or attributes have to see the whole array. */
  private appendToField(target: Instance, old: Value[], right: Value): boolean {
    const field = this.fieldOf(target);
    if (field?.convert === undefined) return false;
    const { type, slot } = field;
    const elementType =
      type === types.object || type === types.array ? types.object : type.rank === 1 && type.elementType;
    if (!elementType) return false;
    const items = toArray(right).map((item) => tryConvert(item, elementType));
    if (!items.every((item) => item !== MISSING)) return false;
    target.slots[slot] = typedArray(elementType, grown(target, old, items));
    return true;
  }

  private fieldOf(target: Instance): SlotProperty | undefined {
    const member = this.memberOfType(target);
    return member && isProperty(member) && isSlotProperty(member) ? member : undefined;
  }
}
