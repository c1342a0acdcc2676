import type { TypeName } from "../../parser/ast.ts";
import type { Engine } from "../engine.ts";
import { findType, resolveType } from "../type-names.ts";
import { PsType } from "../values/type.ts";

/**
 * The type of a property, a parameter or a result. One that PowerShell has and psl lacks fails only when a value is
 * converted to it, so that the rest of the class still works.
 */
export function memberType(engine: Engine, name: TypeName): PsType {
  const spellings = [name.name, ...engine.namespaces.map((namespace) => `${namespace}.${name.name}`)];
  const isLacking =
    findType(engine, name) === undefined && spellings.some((each) => engine.services.explainMissing("type", each));
  if (!isLacking) return resolveType(engine, name);
  return new PsType(name.name, () => ({ convertFrom: () => resolveType(engine, name) }));
}
