import type { Converter } from "../values/convert.ts";
import { asPsError } from "../values/error.ts";
import { findMember, isProperty, MemberSite } from "../values/members.ts";
import type { PropertyDeclaration } from "../values/type-body.ts";
import type { PsType } from "../values/type.ts";
import type { Value } from "../values/value.ts";
import { Instance } from "./instance.ts";
import { ScriptClass } from "./script-class.ts";

/** A class's property, with what a site needs to go straight to it. */
export interface SlotProperty extends PropertyDeclaration {
  readonly slot: number;
  /** Absent if attributes have to see each value. */
  readonly convert: Converter | undefined;
}

export function isSlotProperty(property: PropertyDeclaration): property is SlotProperty {
  return "slot" in property;
}

/** A member's name after `::` or in the code of a class, where it often means a member of a script's class. */
export class FieldSite extends MemberSite {
  private holder: PsType | undefined = undefined;
  private field: SlotProperty | undefined = undefined;

  override set(target: Value, value: Value): void {
    if (!(target instanceof Instance)) return super.set(target, value);
    const field = this.fieldOf(target);
    if (field?.convert === undefined) return super.set(target, value);
    try {
      target.slots[field.slot] = field.convert(value ?? null);
    } catch (thrown) {
      // The ordinary way fails too, and has the words for it.
      asPsError(thrown);
      super.set(target, value);
    }
  }

  /** Reading a property drops its errors, and those of a static constructor have to be seen. */
  override getStatic(target: Value): Value {
    if (target instanceof ScriptClass) target.start();
    return super.getStatic(target);
  }

  private fieldOf(target: Instance): SlotProperty | undefined {
    if (target.ownMembers !== undefined) return undefined;
    if (target.type === this.holder) return this.field;
    const member = findMember(target, this.name);
    this.holder = target.type;
    return (this.field = member !== undefined && isProperty(member) && isSlotProperty(member) ? member : undefined);
  }
}
