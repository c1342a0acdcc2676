import { convert } from "./convert.ts";
import type { ScriptBlock } from "./script-block.ts";
import type { PsType } from "./type.ts";
import { PsObject, type Value } from "./value.ts";

export type Callback = (...args: Value[]) => Value;

/** A script block or a method that has been cast to `Func`, `Action` or the like. */
export class Delegate extends PsObject {
  constructor(
    readonly type: PsType,
    private readonly target: Callback,
    private readonly returns: PsType,
  ) {
    super();
  }

  invoke(args: readonly Value[]): Value {
    return convert(this.target(...args), this.returns);
  }
}

export function blockCallback(block: ScriptBlock): Callback {
  return (...args) => block.evaluate({ args });
}
