// Trees for parts of a script that run as script blocks of their own.
import { spanText } from "../../lexer/source.ts";
import type { Block, Expression, ExpressionStatement, ScriptBlockNode, Splat, Statement } from "../../parser/ast.ts";

export function blockAsScript(end: Block): ScriptBlockNode {
  return { kind: "ScriptBlock", span: end.span, usings: [], end, hasNamedBlocks: false, text: spanText(end.span) };
}

export function statementAsScript(statement: Statement): ScriptBlockNode {
  return blockAsScript({ kind: "Block", span: statement.span, statements: [statement], traps: [] });
}

export function expressionAsStatement(expression: Expression): ExpressionStatement {
  return { kind: "ExpressionStatement", span: expression.span, expression };
}

/** What a splat reads: its variable, or for `@using:name` the value of `$using:name`. */
export function splattedExpression({ variable, span }: Splat): Expression {
  if (variable.qualifier !== "using") return variable;
  return { kind: "UsingVariable", span, variable: { ...variable, qualifier: undefined } };
}
