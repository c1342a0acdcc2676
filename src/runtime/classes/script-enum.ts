import type { EnumDefinition, Expression } from "../../parser/ast.ts";
import { isFlags } from "../../parser/class-checks.ts";
import type { Engine } from "../engine.ts";
import { resolveType } from "../type-names.ts";
import { toDouble, tryConvert } from "../values/convert.ts";
import { EnumType } from "../values/enum.ts";
import { parserError } from "../values/error.ts";
import { types } from "../values/types.ts";
import { MISSING, type Value } from "../values/value.ts";

/** An enum that a script defines. */
export class ScriptEnum extends EnumType {
  constructor(
    readonly node: EnumDefinition,
    engine: Engine,
    valueOf: (expression: Expression) => Value,
  ) {
    const underlyingType = node.underlyingType === undefined ? types.int32 : resolveType(engine, node.underlyingType);
    if (!/^(S?Byte|U?Int\d\d)$/.test(underlyingType.name)) {
      throw parserError(
        "InvalidUnderlyingType",
        "An enum's type must be one of the integer types.",
        node.underlyingType?.span,
      );
    }
    let next = 0;
    const numbers = node.members.map(({ name, value, span }): [string, number] => {
      const number = tryConvert(value === undefined ? next : valueOf(value), underlyingType);
      if (number === MISSING) {
        throw parserError(
          "EnumeratorValueOutOfBounds",
          `The value of '${name}' does not fit [${underlyingType.displayName}].`,
          span,
        );
      }
      next = toDouble(number) + 1;
      return [name, toDouble(number)];
    });
    const flags = node.attributes.some(isFlags);
    super(node.name, Object.fromEntries(numbers), { flags, underlyingType });
  }
}
