import { CompiledBlock } from "../compiler/compiled-block.ts";
import { invalidOperation } from "../values/error.ts";
import type { Value } from "../values/value.ts";
import type { Module } from "./module.ts";
import type { Frame } from "../frame.ts";
import { resolveCommand } from "../commands/resolve.ts";
import { Command } from "../commands/command.ts";
import { toText } from "../values/convert.ts";

function stateOf({ state, name }: Module): NonNullable<Module["state"]> {
  if (state !== undefined) return state;
  throw invalidOperation("CantInvokeInNonImportedModule", `The module '${name}' is not loaded.`);
}

export function bindToModule(module: Module, block: CompiledBlock): CompiledBlock {
  return new CompiledBlock(block.program, stateOf(module));
}

/** What `& $module target` runs: a script block that sees the module's private state, or one of its commands. */
export function targetInModule(module: Module, target: Value, frame: Frame): Value {
  if (target instanceof CompiledBlock) return bindToModule(module, target);
  return target instanceof Command ? target : resolveCommand(toText(target), frame.enter(stateOf(module).root));
}
