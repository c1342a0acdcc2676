import type { BuiltinCommand } from "../runtime/commands/define-command.ts";
import type { Engine } from "../runtime/engine.ts";
import type { PsType } from "../runtime/values/type.ts";
import type { Value } from "../runtime/values/value.ts";

/** A variable that every session starts with. Its value is made when it is first read. */
export interface GlobalVariable {
  readonly name: string;
  readonly value: (engine: Engine) => Value;
  /** What an assigned value is converted to. */
  readonly type?: PsType;
  readonly readOnly?: boolean;
  /** Made anew at each read, as `$PWD` is. */
  readonly live?: boolean;
}

/** What one folder of built-ins adds to a session. */
export interface Topic {
  /** Its heading in the command reference. */
  readonly title: string;
  readonly commands: readonly BuiltinCommand[];
  /** The types of what its commands give. */
  readonly types?: readonly PsType[];
  readonly variables?: readonly GlobalVariable[];
}
