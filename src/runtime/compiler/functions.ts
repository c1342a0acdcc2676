import type { FunctionDefinition } from "../../parser/ast.ts";
import { AliasCommand } from "../commands/command.ts";
import { ScriptCommand } from "../commands/script-command.ts";
import { splitScope, type Scope } from "../scopes/scope.ts";
import { isLocked, ItemOptions } from "../scopes/variable.ts";
import { protectedItem } from "../values/error.ts";
import type { CompiledBlock } from "./compiled-block.ts";

export function defineFunction(current: Scope, node: FunctionDefinition, body: CompiledBlock): void {
  const { scope = current, name } = splitScope(node.name, current);
  const options = scope.functions?.get(name.toLowerCase())?.options ?? ItemOptions.None;
  if (isLocked(options)) {
    throw protectedItem(
      "FunctionNotWritable",
      `Cannot write to function ${name} because it is read-only or constant.`,
      name,
    );
  }
  const command = new ScriptCommand(name, node.isFilter ? "Filter" : "Function", body);
  if (/^private:/i.test(node.name)) command.options = ItemOptions.Private;
  scope.setFunction(name, command);
  for (const alias of aliasesOf(node)) scope.setAlias(alias, new AliasCommand(alias, name));
}

/** The names in an `[Alias( )]` before `param`. */
export function aliasesOf({ body }: FunctionDefinition): string[] {
  return (body.paramBlock?.attributes ?? [])
    .filter(({ type }) => /(^|\.)alias(attribute)?$/i.test(type.name))
    .flatMap(({ positional }) => positional.flatMap((name) => (name.kind === "String" ? name.value : [])));
}
