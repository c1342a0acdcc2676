import type { CommandNode, UsingExpression } from "../../parser/ast.ts";
import { type SyntaxNode, walk } from "../../parser/walk.ts";
import { usingName } from "../../runtime/compiler/compile.ts";
import { CompiledBlock } from "../../runtime/compiler/compiled-block.ts";
import { splattedExpression } from "../../runtime/compiler/synthetic.ts";
import type { Frame } from "../../runtime/frame.ts";
import { getDriveVariable } from "../../runtime/scopes/access.ts";
import { ComputedVariable } from "../../runtime/scopes/computed-variable.ts";
import { scopeNamed } from "../../runtime/scopes/scope.ts";
import { variableName } from "../../runtime/scopes/variable-name.ts";
import { psError } from "../../runtime/values/error.ts";
import type { ScriptBlock } from "../../runtime/values/script-block.ts";
import type { Value } from "../../runtime/values/value.ts";

/** The values of a block's `$using:` variables, under the names by which it reads them. */
export function usingValues(block: ScriptBlock, frame: Frame): Map<string, Value> {
  const values = new Map<string, Value>();
  const gather = (root: SyntaxNode, mustExist: boolean): void =>
    walk(root, (part) => {
      const node = part.kind === "Splat" ? splattedExpression(part) : part;
      // A block that goes on to yet another thread takes its values from the worker.
      if (mustExist && node.kind === "Command" && startsThreads(node)) {
        gather(node, false);
        return false;
      }
      if (node.kind !== "UsingVariable") return true;
      const found = lookUp(node, frame);
      if (found) values.set(`using:${usingName(node)}`, found.value);
      else if (mustExist) throw notSet(node);
      return false;
    });
  if (block instanceof CompiledBlock) gather(block.program.node, true);
  return values;
}

function startsThreads({ name, elements }: CommandNode): boolean {
  if (name.kind === "String" && /^(start-(thread)?job|sajb|invoke-command)$/i.test(name.value)) return true;
  return elements.some((element) => element.kind === "CommandParameter" && isParallel(element.name));
}

function isParallel(written: string): boolean {
  return written.length > 1 && "parallel".startsWith(written.toLowerCase());
}

function lookUp({ variable: { qualifier, name } }: UsingExpression, frame: Frame): { value: Value } | undefined {
  const scope = qualifier === undefined ? frame.scope : scopeNamed(qualifier, frame.scope);
  if (!scope) return { value: getDriveVariable(frame, qualifier ?? "", name) };
  const variable = scope.find(variableName(name));
  return variable && { value: variable.get() };
}

function notSet(node: UsingExpression): Error {
  const error = psError(
    `The value of the using variable '$using:${usingName(node)}' cannot be retrieved because it has not been set in the local session.`,
    { id: "UsingVariableIsUndefined", category: "InvalidOperation" },
  );
  error.record.span = node.span;
  return error;
}

/** A trailing `&` needs no `$using:`: it takes along every variable that it names. */
export function namedValues(block: ScriptBlock, { scope }: Frame): Map<string, Value> {
  const values = new Map<string, Value>();
  if (!(block instanceof CompiledBlock)) return values;
  walk(block.program.node, (node) => {
    if (node.kind !== "Variable" || (node.qualifier !== undefined && !scopeNamed(node.qualifier, scope))) return;
    const variable = scope.find(variableName(node.name));
    const isAutomatic = variable instanceof ComputedVariable || /^(input|pscmdlet|myinvocation)$/i.test(node.name);
    if (variable && !isAutomatic) values.set(node.name, variable.get());
  });
  return values;
}
