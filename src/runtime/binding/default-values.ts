import type { Call } from "../commands/call.ts";
import type { Scope } from "../scopes/scope.ts";
import { variableName } from "../scopes/variable-name.ts";
import { wildcardMatcher } from "../text/wildcard.ts";
import { toBoolean, toText } from "../values/convert.ts";
import { PsDictionary } from "../values/dictionary.ts";
import { ScriptBlock } from "../values/script-block.ts";
import { MISSING, type Value } from "../values/value.ts";
import type { Parameter } from "./parameter.ts";
import type { Signature } from "./signature.ts";

const tableName = variableName("PSDefaultParameterValues");
const none: ReadonlyMap<Parameter, () => Value> = new Map();

function filledTable(scope: Scope): PsDictionary | undefined {
  const table = scope.find(tableName)?.get();
  return table instanceof PsDictionary && table.size > 0 ? table : undefined;
}

export function hasDefaultParameterValues(scope: Scope): boolean {
  return filledTable(scope) !== undefined;
}

/** The entries of `$PSDefaultParameterValues` that apply to a call. One with no wildcard wins over the others. */
export function defaultParameterValues(call: Call, signature: Signature): ReadonlyMap<Parameter, () => Value> {
  const table = filledTable(call.scope);
  if (table === undefined) return none;
  const disabled = table.get("Disabled");
  if (disabled !== MISSING && toBoolean(disabled)) return none;

  const found = new Map<Parameter, () => Value>();
  for (const [key, value] of table.entries()) {
    const [command = "", name = ""] = toText(key)
      .split(":")
      .map((part) => part.trim().replace(/^(["'])(.*)\1$/, "$2"));
    if (![call.command.name, call.invocationName].some(wildcardMatcher(command, false))) continue;
    const isWanted = wildcardMatcher(name, false);
    const [parameter, ...others] = signature.parameters.filter((each) => [each.name, ...each.aliases].some(isWanted));
    if (parameter === undefined || others.length > 0 || (found.has(parameter) && command.includes("*"))) continue;
    found.set(parameter, () => (value instanceof ScriptBlock ? value.evaluate() : value));
  }
  return found;
}
