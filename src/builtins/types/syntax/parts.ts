// What the nodes of a syntax tree hold besides other nodes.
import { spanText, type Span } from "../../../lexer/source.ts";
import type { TypeName, VariableExpression } from "../../../parser/ast.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import { FieldObject, FieldType } from "../../../runtime/values/field-object.ts";
import { findType, findTypeByText } from "../../../runtime/type-names.ts";
import { defineEnum, method, tabulate } from "../../../runtime/values/define-type.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { language } from "./node.ts";

// prettier-ignore
const quotingType = defineEnum(`${language}.StringConstantType`, [
  "SingleQuoted", "SingleQuotedHereString", "DoubleQuoted", "DoubleQuotedHereString", "BareWord",
]);

export function quotingOf({ bare, span }: { bare: boolean; span: Span }): Value {
  if (bare) return quotingType.of("BareWord");
  const text = spanText(span);
  const quotes = /^@?['‘’‚‛]/.test(text) ? "SingleQuoted" : "DoubleQuoted";
  return quotingType.of(text.startsWith("@") ? `${quotes}HereString` : quotes);
}

const extentType = new FieldType(`${language}.IScriptExtent`, () => ({
  File: types.string,
  StartLineNumber: types.int32,
  StartColumnNumber: types.int32,
  EndLineNumber: types.int32,
  EndColumnNumber: types.int32,
  Text: types.string,
  StartOffset: types.int32,
  EndOffset: types.int32,
}));

export function extentOf(span: Span): Value {
  const { source, start, end } = span;
  const [from, to] = [source.locate(start), source.locate(end)];
  const fields = {
    File: source.file ?? null,
    StartLineNumber: from.line,
    StartColumnNumber: from.column,
    EndLineNumber: to.line,
    EndColumnNumber: to.column,
    Text: spanText(span),
    StartOffset: start,
    EndOffset: end,
  };
  return extentType.make(fields, fields.Text);
}

const scopeFlags = { IsGlobal: "global", IsLocal: "local", IsPrivate: "private", IsScript: "script" };

const variablePathType = new FieldType<string>("System.Management.Automation.VariablePath", () => ({
  UserPath: types.string,
  ...tabulate(scopeFlags, () => types.boolean),
  IsUnqualified: types.boolean,
  IsVariable: types.boolean,
  IsDriveQualified: types.boolean,
  DriveName: types.string,
}));

export function variablePathOf({ name, qualifier }: VariableExpression): Value {
  const UserPath = qualifier === undefined ? name : `${qualifier}:${name}`;
  const isDrive = qualifier !== undefined && ![...Object.values(scopeFlags), "variable"].includes(qualifier);
  const fields = {
    UserPath,
    ...tabulate(scopeFlags, (scope) => qualifier === scope),
    IsUnqualified: qualifier === undefined,
    IsVariable: !isDrive,
    IsDriveQualified: isDrive,
    DriveName: isDrive ? qualifier : null,
  };
  return variablePathType.make(fields, UserPath);
}

const typeNameType = new FieldType(
  `${language}.TypeName`,
  () => ({
    FullName: types.string,
    Name: types.string,
    IsArray: types.boolean,
    IsGeneric: types.boolean,
    Extent: extentType,
  }),
  () => ({
    methods: {
      GetReflectionType: method([], (self: FieldObject) => findTypeByText(currentEngine(), self.toString()) ?? null),
    },
  }),
);

function spelled({ name, typeArguments, arrayRanks }: TypeName): string {
  const generic = typeArguments.length === 0 ? "" : `[${typeArguments.map(spelled).join()}]`;
  return name + generic + arrayRanks.map((rank) => `[${",".repeat(rank - 1)}]`).join("");
}

export function typeNameOf(node: TypeName): Value {
  const Name = spelled(node);
  const shape = { IsArray: node.arrayRanks.length > 0, IsGeneric: node.typeArguments.length > 0 };
  return typeNameType.make({ FullName: Name, Name, ...shape, Extent: extentOf(node.span) }, Name);
}

/** `Object` where no type is named, or the name is unknown. */
export function staticTypeOf(node: TypeName | undefined): Value {
  return (node && findType(currentEngine(), node)) ?? types.object;
}

const pairType = new FieldType(`${language}.Pair`, () => ({ Item1: types.object, Item2: types.object }));

/** A condition with its body, or a key with its value. */
export function pair(Item1: FieldObject, Item2: FieldObject): Value {
  return pairType.make({ Item1, Item2 }, `(${Item1.toString()}, ${Item2.toString()})`);
}

export const partTypes = [quotingType, extentType, variablePathType, typeNameType];
