import { PsObject, type Sink, type Value } from "./value.ts";

export interface BlockCall {
  /** Bound to the block's parameters by position; the rest become `$args`. */
  readonly args?: readonly Value[];
  /** Automatic variables to set for the call, such as `_` and `this`. */
  readonly variables?: Readonly<Record<string, Value>>;
  /** Run in the caller's scope, as ForEach-Object does, and not in a new one. */
  readonly inCallerScope?: boolean;
}

/** A script block made ready to run many times in the caller's scope, with `$_` set to each item. */
export interface ItemBlock {
  run(item: Value, output: Sink): void;
  /** Its output as one value: nothing, the only object, or an array. */
  evaluate(item: Value): Value;
}

/** A script block as operators, methods and commands see it. The compiler supplies the one implementation. */
export abstract class ScriptBlock extends PsObject {
  abstract run(call: BlockCall, output: Sink): void;
  /** Its output as one value: nothing, the only object, or an array. */
  abstract evaluate(call?: BlockCall): Value;
  abstract forItems(): ItemBlock;
  /** Whether it has a `process` block, so that its `begin` and `end` run once for many items. */
  abstract get hasProcessBlock(): boolean;
  /** Runs it in the caller's scope, as a pipeline of the items. */
  abstract pipe(items: readonly Value[], args: readonly Value[], output: Sink): void;
}
