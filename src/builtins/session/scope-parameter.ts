// -Scope, which the commands for variables, aliases and drives share.
import type { Call } from "../../runtime/commands/call.ts";
import type { ParameterDeclaration } from "../../runtime/commands/define-command.ts";
import { scopeNamed, type Scope } from "../../runtime/scopes/scope.ts";
import { arg } from "../../runtime/values/arg.ts";
import { invalidArgument, psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";

export const scopeParameter = {
  type: arg.string,
  suggestions: () => ["Global", "Local", "Script"],
  help: "Global, Local, Script, or how many scopes out from the current one.",
} satisfies ParameterDeclaration;

/** The scope that -Scope names; without it, the caller's. */
export function chosenScope(call: Call, name: string | undefined): Scope {
  const named = name ? scopeNamed(name, call.scope) : call.scope;
  if (named !== undefined) return named;
  if (!/^-?\d+$/.test(name ?? "")) {
    throw invalidArgument("Argument", `The scope '${name}' is not valid. Use Global, Local, Script or a number.`);
  }
  const scope = scopesOutFrom(call.scope)[Number(name)];
  if (scope !== undefined) return scope;
  throw psError(`The scope number '${name}' exceeds the number of active scopes.`, {
    id: "ArgumentOutOfRange",
    type: exceptionTypes.psArgumentOutOfRange,
    category: "InvalidArgument",
  });
}

export function scopesOutFrom(innermost: Scope): Scope[] {
  const scopes: Scope[] = [];
  for (let scope: Scope | undefined = innermost; scope !== undefined; scope = scope.parent) scopes.push(scope);
  return scopes;
}
