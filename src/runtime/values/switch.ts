import type { PsType } from "./type.ts";
import { types } from "./types.ts";
import { PsObject, type Value } from "./value.ts";

export class SwitchParameter extends PsObject {
  private static readonly present = new SwitchParameter(true);
  private static readonly absent = new SwitchParameter(false);

  private constructor(readonly isPresent: boolean) {
    super();
  }

  static of(isPresent: boolean): SwitchParameter {
    return isPresent ? SwitchParameter.present : SwitchParameter.absent;
  }

  get type(): PsType {
    return types.switch;
  }

  override truth(): Value {
    return this.isPresent;
  }

  override toString(): string {
    return this.isPresent ? "True" : "False";
  }

  override equals(other: Value): boolean {
    return other === this || other === this.isPresent;
  }
}
