// What the commands for variables and aliases share: -Scope, -Option, and choosing by name.
import type { Call } from "../../runtime/commands/call.ts";
import type { ParameterDeclaration } from "../../runtime/commands/define-command.ts";
import { scopeNamed, type Scope } from "../../runtime/scopes/scope.ts";
import { compareText } from "../../runtime/text/collation.ts";
import { wildcardMatcher } from "../../runtime/text/wildcard.ts";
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

export function matchesAny(name: string, patterns: readonly string[]): boolean {
  return patterns.some((pattern) => wildcardMatcher(pattern, false)(name));
}

export interface NameFilters {
  readonly Include?: readonly string[];
  readonly Exclude?: readonly string[];
}

export function passesFilters(name: string, { Include, Exclude = [] }: NameFilters): boolean {
  return (!Include?.length || matchesAny(name, Include)) && !matchesAny(name, Exclude);
}

export function sortedByName<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  return items.toSorted((a, b) => compareText(nameOf(a), nameOf(b), false));
}
