// ForEach-Object's -MemberName: reading a property or calling a method of each object.
import { Call } from "../../runtime/commands/call.ts";
import { hasWildcard, wildcardMatcher } from "../../runtime/text/wildcard.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { invalidArgument, PsError } from "../../runtime/values/error.ts";
import { findMember, isMethod, MemberSite, membersOf } from "../../runtime/values/members.ts";
import { MISSING, type Value } from "../../runtime/values/value.ts";

export function memberUse(pattern: string, args: readonly Value[], call: Call): (item: Value) => void {
  const plainSite = hasWildcard(pattern) ? undefined : new MemberSite(pattern);
  const mayRefuse = call.has("WhatIf") || call.has("Confirm");
  return (item) => {
    const entry = item instanceof PsDictionary ? item.get(pattern) : MISSING;
    if (entry !== MISSING) return call.writeEach(entry);
    if (item == null) {
      if (args.length > 0) call.writeError(invalidArgument("InputObjectIsNull", "The input object is null.", item));
      return;
    }
    const name = plainSite === undefined ? onlyMatch(pattern, item, call) : pattern;
    if (name === undefined) return;
    if (mayRefuse && !call.shouldProcess(`InputObject: ${item.toString()}`, `Use the member '${name}'`)) return;
    use(plainSite ?? new MemberSite(name), item, args, call);
  };
}

function use(site: MemberSite, item: Value, args: readonly Value[], call: Call): void {
  const { name } = site;
  const member = findMember(item, name);
  if (member !== undefined && isMethod(member)) return call.attempt(() => call.writeEach(site.invoke(item, [...args])));
  if (args.length > 0) return call.writeError(unresolved("MethodNotFound", name, "method", item));
  const value = site.find(item);
  if (value !== MISSING) call.writeEach(value ?? null);
  else if (call.engine.strictVersion() < 2) call.write(null);
  else call.writeError(unresolved("PropertyOrMethodNotFound", name, "member", item));
}

function unresolved(id: string, name: string, kind: "method" | "member", item: Value): PsError {
  return invalidArgument(id, `Input name "${name}" cannot be resolved to a ${kind}.`, item);
}

function onlyMatch(pattern: string, item: Value, call: Call): string | undefined {
  const names = membersOf(item)
    .filter(({ hidden }) => !hidden)
    .map(({ name }) => name)
    .filter(wildcardMatcher(pattern, false));
  if (names.length <= 1) return names[0] ?? pattern;
  const message = `Input name "${pattern}" is ambiguous. It can be resolved to multiple matched members. Possible matches include: ${names.join(" ")}.`;
  call.writeError(invalidArgument("AmbiguousPropertyOrMethodName", message, item));
  return undefined;
}
