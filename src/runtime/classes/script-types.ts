// Where the classes and enums of scripts can be seen from.
import type { Source, Span } from "../../lexer/source.ts";
import type { Scope } from "../scopes/scope.ts";
import type { PsType } from "../values/type.ts";

/** Keyed by lower-case name. */
export type TypeTable = Map<string, PsType>;

const regions = new WeakMap<Source, { readonly span: Span; readonly types: TypeTable }[]>();

/** Code within the span sees these types wherever it is called from, also after the scope that defined them has ended. */
export function showTypesIn(span: Span, types: TypeTable): void {
  const known = [...(regions.get(span.source) ?? []), { span, types }];
  regions.set(
    span.source,
    known.sort((a, b) => b.span.start - a.span.start),
  );
}

/** Looks in the script blocks around the name, innermost first, and then through the scopes. */
export function findScriptType(name: string, { source, start, end }: Span, from: Scope): PsType | undefined {
  const key = name.toLowerCase();
  for (const { span, types } of regions.get(source) ?? []) {
    if (span.start <= start && end <= span.end && types.has(key)) return types.get(key);
  }
  for (let scope: Scope | undefined = from; scope !== undefined; scope = scope.parent) {
    const type = scope.types?.get(key);
    if (type !== undefined) return type;
  }
  return undefined;
}

/** All that a scope can name, outermost first. */
export function visibleScriptTypes(scope: Scope): PsType[] {
  const outer = scope.parent === undefined ? [] : visibleScriptTypes(scope.parent);
  return [...new Set([...outer, ...(scope.types?.values() ?? [])])];
}
