import { MemberSet } from "./member.ts";
import type { PsType } from "./type.ts";
import { typeOf } from "./types.ts";
import { PsObject, type Value } from "./value.ts";

/** A string or a number with members of its own, as `Add-Member -PassThru` gives. */
export class Wrapped extends PsObject {
  constructor(readonly base: NonNullable<Value>) {
    super();
    this.ownMembers = new MemberSet();
  }

  get type(): PsType {
    return typeOf(this.base);
  }

  override truth(): Value {
    return this.base;
  }

  override toString(): string {
    return this.base.toString();
  }
}

export function unwrap(value: Value): Value {
  return value instanceof Wrapped ? value.base : value;
}
