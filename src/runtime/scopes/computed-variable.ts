import { MISSING, type Value } from "../values/value.ts";
import { Variable } from "./variable.ts";
import { variableName } from "./variable-name.ts";

/** A variable whose value is worked out when it is read: once, or each time if it is `live`. */
export class ComputedVariable extends Variable {
  constructor(
    spelling: string,
    private compute: (() => Value) | undefined,
    private readonly live: boolean,
  ) {
    super(variableName(spelling), spelling);
  }

  override get exists(): boolean {
    return this.compute !== undefined || super.exists;
  }

  override get(): Value {
    if (this.compute === undefined || this.value !== MISSING || this.growing !== undefined) return super.get();
    const value = this.compute();
    if (!this.live) this.value = value;
    return value;
  }

  override remove(): void {
    this.compute = undefined;
    super.remove();
  }
}
