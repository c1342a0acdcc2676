import type { TypeName } from "../parser/ast.ts";
import { spanText } from "../lexer/source.ts";
import { parseTypeName } from "../parser/parse.ts";
import { findScriptType } from "./classes/script-types.ts";
import type { Engine } from "./engine.ts";
import { cached } from "./text/cache.ts";
import { converterFor } from "./values/convert.ts";
import { invalidOperation } from "./values/error.ts";
import type { PsType } from "./values/type.ts";
import { arrayTypeOf } from "./values/types.ts";
import type { Value } from "./values/value.ts";

export function findType(engine: Engine, { name, span, typeArguments, arrayRanks }: TypeName): PsType | undefined {
  const resolved = typeArguments.map((argument) => findType(engine, argument));
  if (!resolved.every((type) => type !== undefined)) return undefined;
  const own = resolved.length === 0 ? findScriptType(name, span, engine.frame.scope) : undefined;
  const type = own ?? engine.types.find(name.replace("``", "`"), resolved, engine.namespaces);
  return type && arrayRanks.reduce((element, rank) => arrayTypeOf(element, rank), type);
}

const typeNameIn = cached(parseTypeName);

export function findTypeByText(engine: Engine, text: string): PsType | undefined {
  const name = typeNameIn(text);
  return name && findType(engine, name);
}

export function resolveType(engine: Engine, name: TypeName): PsType {
  const type = findType(engine, name);
  if (type !== undefined) return type;
  const missing = name.typeArguments.find((argument) => findType(engine, argument) === undefined) ?? name;
  const written = spanText(missing.span).replace(/^\[(.*)\]$/s, "$1");
  const error = invalidOperation("TypeNotFound", `Unable to find type [${written}].`, written);
  error.record.span = missing.span;
  error.record.hint = engine.services.explainMissing("type", missing.name);
  throw error;
}

/** One place in a script that names a type. */
export class TypeSite {
  private type: PsType | undefined;
  private converter: (value: Value) => Value = (value) => value;
  private version = -1;

  constructor(private readonly name: TypeName) {}

  resolve(engine: Engine): PsType {
    if (this.type === undefined || this.version !== engine.typeVersion) {
      this.type = resolveType(engine, this.name);
      this.converter = converterFor(this.type);
      this.version = engine.typeVersion;
    }
    return this.type;
  }

  convert(engine: Engine, value: Value): Value {
    if (this.version !== engine.typeVersion) this.resolve(engine);
    return this.converter(value);
  }
}
