// Trees for parts of a script that run as script blocks of their own.
import { spanText } from "../../lexer/source.ts";
import type { Block, Expression, ExpressionStatement, ScriptBlockNode, Statement } from "../../parser/ast.ts";

export function blockAsScript(end: Block): ScriptBlockNode {
  return { kind: "ScriptBlock", span: end.span, usings: [], end, hasNamedBlocks: false, text: spanText(end.span) };
}

export function statementAsScript(statement: Statement): ScriptBlockNode {
  return blockAsScript({ kind: "Block", span: statement.span, statements: [statement], traps: [] });
}

export function expressionAsStatement(expression: Expression): ExpressionStatement {
  return { kind: "ExpressionStatement", span: expression.span, expression };
}
