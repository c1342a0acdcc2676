// As much of PowerShell's syntax classes as completers use, to look at the command that is being typed.
import { type Span, spanText } from "../../lexer/source.ts";
import type { CommandElement, CommandNode } from "../../parser/ast.ts";
import { arg } from "../../runtime/values/arg.ts";
import { customObject } from "../../runtime/values/custom-object.ts";
import { defineEnum, defineType, method, property, type TypeBody } from "../../runtime/values/define-type.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { PsObject, type Value } from "../../runtime/values/value.ts";

const language = "System.Management.Automation.Language";

class Syntax<Node extends CommandNode | CommandElement = CommandNode | CommandElement> extends PsObject {
  constructor(
    readonly type: PsType,
    readonly node: Node,
  ) {
    super();
  }

  override toString(): string {
    return spanText(this.node.span);
  }
}

function extentOf(span: Span): Value {
  return customObject({ Text: spanText(span), StartOffset: span.start, EndOffset: span.end });
}

function elementType<Kind extends CommandElement["kind"]>(
  name: string,
  properties: () => TypeBody<Syntax<CommandElement & { kind: Kind }>>["properties"],
): PsType {
  return defineType(`${language}.${name}`, () => ({ base: anyElementType, properties: properties() }));
}

const quotingType = defineEnum(`${language}.StringConstantType`, [
  "SingleQuoted",
  "SingleQuotedHereString",
  "DoubleQuoted",
  "DoubleQuotedHereString",
  "BareWord",
]);

const anyElementType = defineType<Syntax>(`${language}.CommandElementAst`, () => ({
  properties: { Extent: property(arg.value, ({ node }) => extentOf(node.span)) },
}));

const stringType = elementType<"String">("StringConstantExpressionAst", () => ({
  Value: property(arg.string, ({ node }) => node.value),
  StringConstantType: property(arg.enum(quotingType), ({ node }) => {
    return quotingType.of(
      node.bare ? "BareWord" : spanText(node.span).startsWith("'") ? "SingleQuoted" : "DoubleQuoted",
    );
  }),
}));

const parameterType = elementType<"CommandParameter">("CommandParameterAst", () => ({
  ParameterName: property(arg.string, ({ node }) => node.name),
}));

const commandType = defineType<Syntax<CommandNode>>(`${language}.CommandAst`, () => ({
  properties: {
    Extent: property(arg.value, ({ node }) => extentOf(node.span)),
    CommandElements: property(arg.values, ({ node }) => [node.name, ...node.elements].map(elementAst)),
  },
  methods: { GetCommandName: method([], ({ node }) => (node.name.kind === "String" ? node.name.value : null)) },
}));

function elementAst(node: CommandElement): Value {
  if (node.kind === "String") return new Syntax(stringType, node);
  return new Syntax(node.kind === "CommandParameter" ? parameterType : anyElementType, node);
}

export function commandAst(node: CommandNode): Value {
  return new Syntax(commandType, node);
}

export const commandAstTypes: readonly PsType[] = [commandType, anyElementType, stringType, parameterType, quotingType];
